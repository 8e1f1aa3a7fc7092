import { spawnSync } from 'node:child_process';
import { ROOT } from './freshness.js';

/** Runs a command in the project's root, with its output on the terminal. Returns whether it succeeded. */
export function tryRun(command, args, options = {}) {
  return spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', ...options }).status === 0;
}

export function mustRun(command, args, options) {
  if (tryRun(command, args, options)) return;
  console.error(`Failed: ${[command, ...args].join(' ')}`);
  process.exit(1);
}
