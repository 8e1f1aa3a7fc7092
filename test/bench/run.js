// Runs the benchmarks in cases/, each in a process of its own. A case prints its rows through measure.js.
//
//   npm run bench [-- NAME...] [--data FOLDER]
//
// NAME picks cases by file name. FOLDER holds real meshes; by default it is ../shared/data beside the checkout.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'vite';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const ROOT = join(HERE, '../..');
// Inside the checkout, so that a bundle finds the packages.
const OUT = join(ROOT, 'node_modules/.cache/bench');

/** Lets a bundled module find files beside its source. */
const keepModuleUrls = {
  name: 'keep-module-urls',
  transform: (code, id) => code.replaceAll('import.meta.url', JSON.stringify(pathToFileURL(id).href)),
};

const { values, positionals } = parseArgs({ options: { data: { type: 'string' } }, allowPositionals: true });
const known = readdirSync(join(HERE, 'cases')).map((file) => file.replace(/\.js$/, ''));
const unknown = positionals.filter((name) => !known.includes(name));
if (unknown.length) {
  console.error(`No benchmark is called ${unknown.join(', ')}. There are: ${known.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0]?.model.trim()}, ${cpus().length} cores, Node.js ${process.version}`);
for (const name of positionals.length ? positionals : known) {
  await build({
    root: ROOT,
    configFile: false,
    logLevel: 'warn',
    plugins: [keepModuleUrls],
    build: {
      ssr: join(HERE, 'cases', `${name}.js`),
      outDir: OUT,
      emptyOutDir: false,
      target: 'node20',
      rolldownOptions: { output: { entryFileNames: `${name}.mjs` } },
    },
  });
  console.log(`\n${name}`);
  const env = { ...process.env, BENCH_DATA: resolve(values.data ?? join(ROOT, '../shared/data')) };
  if (spawnSync(process.execPath, [join(OUT, `${name}.mjs`)], { cwd: ROOT, env, stdio: 'inherit' }).status !== 0)
    process.exitCode = 1;
}
