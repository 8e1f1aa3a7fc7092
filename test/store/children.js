import { fork } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { scratchFolder } from '../support/program.js';
import { bundleWithSqlite } from './bundle.js';

/** Bundles child/main.js for this file's tests. Returns the function that starts it in a folder. */
export function useChildren() {
  let outDir;
  let program;
  beforeAll(async () => {
    outDir = scratchFolder();
    program = await bundleWithSqlite('test/store/child/main.js', outDir);
  }, 60_000);
  afterAll(() => rmSync(outDir, { recursive: true, force: true }));

  return async (folder) => {
    const child = fork(program, { cwd: folder, execArgv: [], stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
    let errors = '';
    child.stderr.on('data', (chunk) => (errors += chunk));
    const ended = once(child, 'close').then(([code, signal]) => signal ?? `exit ${code}: ${errors}`);
    const answer = () => Promise.race([once(child, 'message').then(([message]) => message), ended]);
    const order = (message) => (child.send(message), answer());
    /** Resolves to the signal that ended it, or else to what went wrong before. */
    const kill = () => (child.kill('SIGKILL'), ended);
    onTestFinished(kill);
    await answer();
    return { pid: child.pid, order, kill, call: (method, args) => order({ type: 'call', method, args }) };
  };
}
