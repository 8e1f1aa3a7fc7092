// Writes docs/model-reference.md from the catalog. Run it after changing a model's fields or words.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { ROOT } from './freshness.js';

// The page imports the engine's TypeScript, which Node cannot load by itself.
const { module } = await runnerImport(join(ROOT, 'build/model-reference-page.js'), { root: ROOT, configFile: false });
writeFileSync(join(ROOT, 'docs/model-reference.md'), module.modelReferencePage());
