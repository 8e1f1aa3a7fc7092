// Tells whether dist/ was built from the sources as they are now. Uses Node alone: it runs before any install.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
const STAMP = join(ROOT, 'dist', '.sources');
const BUILDERS = ['bundle', 'declarations', 'icon', 'licences', 'manual'].map((name) => `build/${name}.js`);
const SOURCES = [
  'src',
  'electron',
  'renderer',
  'migrations',
  'assets',
  'docs',
  'README.md',
  'package.json',
  ...BUILDERS,
];

function addToHash(hash, path) {
  const full = join(ROOT, path);
  if (!statSync(full).isDirectory()) hash.update(path).update(readFileSync(full));
  else for (const name of readdirSync(full).sort()) addToHash(hash, join(path, name));
}

function sourceHash() {
  const hash = createHash('sha256');
  for (const path of SOURCES) addToHash(hash, path);
  return hash.digest('hex');
}

export function isBuilt() {
  return existsSync(STAMP) && readFileSync(STAMP, 'utf8') === sourceHash();
}

export function markBuilt() {
  writeFileSync(STAMP, sourceHash());
}
