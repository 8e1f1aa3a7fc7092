import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { runBundle } from '../../src/system/code-cache';
import { scratchFolder } from '../support/program.js';

let root;
beforeEach(() => {
  root = scratchFolder();
  for (const name of ['HOME', 'XDG_CACHE_HOME']) vi.stubEnv(name, join(root, 'home'));
});
afterEach(() => {
  vi.unstubAllEnvs();
  fs.rmSync(root, { recursive: true });
});

/** All are equally long, which is all that V8 itself checks of a source. */
const sourceOf = (digit) => `globalThis.bundleSaid = require('node:path').basename('/${digit}');`;

function bundle(name, digit) {
  const [folder, entry] = [join(root, name, 'code-cache'), join(root, name, 'main.cjs')];
  fs.mkdirSync(join(root, name), { recursive: true });
  fs.writeFileSync(entry, sourceOf(digit));
  const run = () => (runBundle(entry, 'test')(), globalThis.bundleSaid);
  return { folder, run, cache: () => join(folder, fs.readdirSync(folder)[0]) };
}

/** A bundle that says 1, with a cache that passes for its own and says 2. So what it says tells whether that was used. */
function withTellingCache() {
  const [ours, other] = [bundle('ours', 1), bundle('other', 2)];
  other.run();
  const data = fs.readFileSync(other.cache()).subarray(20);
  fs.renameSync(other.folder, ours.folder);
  fs.writeFileSync(ours.cache(), Buffer.concat([createHash('sha1').update(sourceOf(1)).update(data).digest(), data]));
  return ours;
}

describe.skipIf(process.platform === 'win32')('the code cache', () => {
  it('is used, and then left alone', () => {
    const { run, cache } = withTellingCache();
    const { ino } = fs.statSync(cache());
    expect([run(), fs.statSync(cache()).ino]).toEqual(['2', ino]);
  });

  const change = (path, edit) => fs.writeFileSync(path, edit(fs.readFileSync(path)));
  it.each([
    ['cut short', (file) => change(file, (bytes) => bytes.subarray(0, -8))],
    ['empty', (file) => change(file, () => '')],
    ['damaged', (file) => change(file, (bytes) => bytes.fill(7, bytes.length - 40))],
    ['writable by others', (file) => fs.chmodSync(file, 0o666)],
    ['in a folder that others can write', (_, folder) => fs.chmodSync(folder, 0o775)],
    ["another user's", () => vi.spyOn(process, 'getuid').mockReturnValueOnce(-1)],
    ['switched off', () => vi.stubEnv('CELLWRIGHT_NO_CODE_CACHE', '1')],
  ])('is not used when %s', (_, spoil) => {
    const { run, cache, folder } = withTellingCache();
    spoil(cache(), folder);
    expect(run()).toBe('1');
  });

  it('is replaced when the bundle changes', () => {
    const { run, cache } = bundle('ours', 1);
    run();
    const before = fs.readFileSync(cache());
    expect(bundle('ours', 3).run()).toBe('3');
    expect(fs.readFileSync(cache())).not.toEqual(before);
  });

  it("goes to the user's folder where it cannot stand beside the bundle, and else nowhere", () => {
    const { run, folder } = bundle('ours', 1);
    fs.writeFileSync(folder, '');
    run();
    expect(fs.readdirSync(join(root, 'home'), { recursive: true }).join()).toContain('main-test-');
    fs.rmSync(join(root, 'home'), { recursive: true });
    fs.writeFileSync(join(root, 'home'), '');
    expect(run()).toBe('1');
  });
});
