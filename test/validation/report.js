// Prints the accuracy and speed figures of docs/simulation.md and docs/radios.md. It needs no ns-3.
//
//   node test/validation/report.js
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'vite';

const outDir = mkdtempSync(join(tmpdir(), 'cellwright-scores-'));
try {
  await build({
    configFile: false,
    logLevel: 'warn',
    ssr: { noExternal: true },
    build: {
      ssr: fileURLToPath(new URL('scores.js', import.meta.url)),
      outDir,
      emptyOutDir: false,
      rolldownOptions: { output: { entryFileNames: 'scores.mjs' } },
    },
  });
  await import(pathToFileURL(join(outDir, 'scores.mjs')).href);
} finally {
  rmSync(outDir, { recursive: true });
}
