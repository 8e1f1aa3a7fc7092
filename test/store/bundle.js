import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'vite';
import { ROOT } from '../../build/freshness.js';

const require = createRequire(import.meta.url);

const locateSqlite = {
  name: 'locate-sqlite',
  enforce: 'pre',
  resolveId(id) {
    if (id === 'better-sqlite3') return { id: require.resolve(id), external: 'absolute' };
    return id === '#sqlite-compat' ? '\0binding' : null;
  },
  load: (id) =>
    id === '\0binding'
      ? `export const nativeBinding = () => ${JSON.stringify(require('#sqlite-compat').nativeBinding())};`
      : null,
};

/** Bundles a module that uses the store, so that it runs from any folder. Resolves to the bundle's path. */
export async function bundleWithSqlite(source, outDir) {
  await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [locateSqlite],
    ssr: { noExternal: true },
    build: {
      ssr: join(ROOT, source),
      outDir,
      emptyOutDir: false,
      rolldownOptions: { output: { format: 'cjs', entryFileNames: 'bundle.cjs', chunkFileNames: '[name].cjs' } },
    },
  });
  return join(outDir, 'bundle.cjs');
}
