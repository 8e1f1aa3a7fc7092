// Runs the checks in test/shipping, which are too slow for "npm test". The arguments go to Playwright.
import { runPlaywright } from './playwright.js';
import './ready.js';

runPlaywright('--config', 'test/shipping', ...process.argv.slice(2));
