// Builds dist/. With names (cli, library, main, preload, renderer, or a worker's) it builds only those.
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { build } from 'vite';
import { markBuilt, ROOT } from './freshness.js';
import { iconPng } from './icon.js';
import { licencesText, noteBundledPackages } from './licences.js';
import { manual } from './manual.js';

// One build an entry, so that each is a single CommonJS file, as the sandboxed preload must be. Only the command line
// is split, so that a command does not start by parsing what others load on demand.
const NODE_ENTRIES = {
  cli: 'src/cli/start.ts',
  'cli-main': 'src/cli/main.ts',
  'cli-thread': 'src/host/thread-start.ts',
  library: 'src/library/index.ts',
  main: 'electron/main.ts',
  preload: 'electron/preload.ts',
  ...Object.fromEntries(
    readdirSync(`${ROOT}src/host`)
      .filter((name) => name.endsWith('-worker.ts'))
      .map((name) => [name.slice(0, -'.ts'.length), `src/host/${name}`]),
  ),
};

// One file out of a 92 MB package, so that users need not install the rest.
function copyPdfFont() {
  const source = `${ROOT}node_modules/@expo-google-fonts/noto-sans-sc`;
  mkdirSync(`${ROOT}dist/fonts`, { recursive: true });
  copyFileSync(`${source}/400Regular/NotoSansSC_400Regular.ttf`, `${ROOT}dist/fonts/NotoSansSC_400Regular.ttf`);
  copyFileSync(`${source}/LICENSE_FONT`, `${ROOT}dist/fonts/LICENSE`);
}

function copyWebpDecoder() {
  copyFileSync(`${ROOT}node_modules/@jsquash/webp/codec/dec/webp_dec.wasm`, `${ROOT}dist/webp_dec.wasm`);
}

/** zod keeps its settings on `globalThis`, where the library would share them with the program that loads it. */
const privateZodSettings = {
  name: 'private-zod-settings',
  intro: 'const zodSettings = {};',
  transform: {
    filter: { id: /node_modules[\\/]zod[\\/]/ },
    handler: (code) => code.replaceAll('globalThis', 'zodSettings'),
  },
};

/** These run through src/system/code-cache.ts. */
const isCached = (name) => ['cli-main', 'study-worker', 'helper-worker'].includes(name);

/** One character beyond ASCII makes a whole bundle several times slower to read. */
const plainAscii = {
  name: 'plain-ascii',
  generateBundle(_, files) {
    const escaped = (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;
    for (const file of Object.values(files))
      if (file.isEntry) file.code = file.code.replace(/[\u0080-\uffff]/g, escaped);
  },
};

const ON_DEMAND = {
  '\0sqlite': "export default function (...values) { return new (require('better-sqlite3'))(...values); }",
  '\0binding': "export const nativeBinding = () => require('#sqlite-compat').nativeBinding();",
};

/** A command on a plan file should not wait for SQLite to load. */
const sqliteOnDemand = {
  name: 'sqlite-on-demand',
  enforce: 'pre',
  transform: {
    filter: { id: /src[\\/]store[\\/]/ },
    handler: (code) =>
      code
        .replace("from 'better-sqlite3'", "from 'on-demand:sqlite'")
        .replace("from '#sqlite-compat'", "from 'on-demand:binding'"),
  },
  resolveId: { filter: { id: /^on-demand:/ }, handler: (id) => `\0${id.split(':')[1]}` },
  load: { filter: { id: /^\0(sqlite|binding)$/ }, handler: (id) => ON_DEMAND[id] },
};

/** commander loads this for subcommands that are programs of their own, and we have none. */
const noChildProcess = {
  name: 'no-child-process',
  transform: {
    filter: { id: /node_modules[\\/]commander[\\/]/ },
    handler: (code) => code.replace("require('node:child_process')", 'null'),
  },
};

function buildForNode(name) {
  return build({
    root: ROOT,
    configFile: false,
    logLevel: 'warn',
    ssr: { noExternal: true },
    plugins: [
      noteBundledPackages(),
      name === 'library' && privateZodSettings,
      isCached(name) && plainAscii,
      name === 'cli-main' && [sqliteOnDemand, noChildProcess],
    ],
    build: {
      ssr: NODE_ENTRIES[name],
      target: 'node18',
      emptyOutDir: false,
      rolldownOptions: {
        external: ['electron', 'better-sqlite3', '#sqlite-compat'],
        output: {
          format: 'cjs',
          codeSplitting: name === 'cli-main',
          // The code cache runs bundles as plain scripts, which have `require` but no `import()`.
          dynamicImportInCjs: !isCached(name),
          comments: !isCached(name),
          // Chunks then export plain values, and no getters that each call between them would go through.
          ...(name === 'cli-main' && { topLevelVar: false }),
          entryFileNames: `${name}.cjs`,
          chunkFileNames: 'cli-[name].cjs',
        },
      },
    },
  });
}

function buildRenderer() {
  return build({
    root: `${ROOT}renderer`,
    configFile: false,
    logLevel: 'warn',
    base: './',
    plugins: [svelte({ configFile: false }), manual(), noteBundledPackages()],
    worker: { plugins: () => [noteBundledPackages()] },
    build: {
      target: 'chrome114',
      outDir: '../dist/renderer',
      emptyOutDir: true,
      // A flat folder of real files: the server lists it, and the content policy allows no inlined font.
      assetsDir: '',
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { checks: { pluginTimings: false } },
    },
  });
}

async function writeLibraryTypes() {
  // Loaded only here: TypeScript would slow the build of any single entry.
  const { declarationsOf } = await import('./declarations.js');
  writeFileSync(`${ROOT}dist/library.d.cts`, declarationsOf(NODE_ENTRIES.library));
}

/** So that even the first `evaluate` starts from compiled code. If this fails, that one compiles it. */
function warmCodeCache() {
  const example = `${ROOT}assets/examples/flow-in-the-middle.json`;
  spawnSync(process.execPath, [`${ROOT}dist/cli.cjs`, 'evaluate', example, '--json'], { stdio: 'ignore' });
}

const wanted = process.argv.slice(2);
if (wanted.includes('cli')) wanted.push('cli-main', 'cli-thread', 'helper-worker');
const names = wanted.length ? wanted : [...Object.keys(NODE_ENTRIES), 'renderer'];
for (const name of names) await (name === 'renderer' ? buildRenderer() : buildForNode(name));
copyPdfFont();
copyWebpDecoder();
if (names.includes('library')) await writeLibraryTypes();
if (names.includes('main')) writeFileSync(`${ROOT}dist/icon.png`, await iconPng());
if (!wanted.length) {
  writeFileSync(`${ROOT}dist/THIRD-PARTY-LICENCES.txt`, licencesText());
  markBuilt();
  warmCodeCache();
}
