import { rmSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './program.js';

/** An empty folder that lasts until the end of the test. */
export function testFolder() {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
