import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT } from '../../build/freshness.js';

const PROGRAM = join(ROOT, 'bin/cellwright.js');

export const examplePath = (name) => join(ROOT, 'assets/examples', `${name}.json`);
export const scratchFolder = () => realpathSync(mkdtempSync(join(tmpdir(), 'cellwright-test-')));

/** Keeps a test's drafts and recent files out of the developer's own. */
export const environmentFor = (folder) => ({ ...process.env, CELLWRIGHT_DATA_DIR: join(folder, '.data') });

export function runProgram(folder, args, input) {
  return spawnSync(process.execPath, [PROGRAM, ...args], {
    cwd: folder,
    env: environmentFor(folder),
    encoding: 'utf8',
    input,
    maxBuffer: 2 ** 28,
  });
}

export function runForJson(folder, ...args) {
  const { status, stdout, stderr } = runProgram(folder, [...args, '--json']);
  if (status !== 0) throw new Error(`exit ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** Starts the program, and resolves once it has printed its address. */
export async function startServing(folder, args = ['serve'], env = {}) {
  const child = spawn(process.execPath, [PROGRAM, ...args], {
    cwd: folder,
    env: { ...environmentFor(folder), ...env },
  });
  let messages = '';
  child.stderr.on('data', (chunk) => (messages += chunk));
  const ended = once(child, 'close');
  const [url] = await Promise.race([once(createInterface(child.stdout), 'line'), ended]);
  if (typeof url !== 'string') throw new Error(`The server did not start: ${messages}`);
  return {
    url,
    /** Resolves to what it wrote to standard error. */
    async stop(signal) {
      child.kill(signal);
      await ended;
      return messages;
    },
  };
}
