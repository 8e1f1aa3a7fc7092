import { join } from 'node:path';
import { runBundle } from '../system/code-cache';

const [named = '', ...rest] = process.argv.slice(2);
const isCommand = /^[a-z]{1,12}$/.test(named) && !rest.includes('--help') && !rest.includes('-h');
const command = isCommand ? named : 'other';
const saveCode = runBundle(join(__dirname, 'cli-main.cjs'), command);
// A run that failed has compiled too little to be worth keeping.
process.on('exit', (code) => code === 0 && saveCode());
