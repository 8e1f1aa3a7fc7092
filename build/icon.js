import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './freshness.js';

/** The largest that macOS shows. The packager scales it down for the rest. */
const PIXELS = 1024;

/** assets/icon.svg as a PNG, since windows, dialogs and installers take no SVG. */
export async function iconPng() {
  await initWasm(readFileSync(join(ROOT, 'node_modules/@resvg/resvg-wasm/index_bg.wasm')));
  const svg = readFileSync(join(ROOT, 'assets/icon.svg'), 'utf8');
  return new Resvg(svg, { fitTo: { mode: 'width', value: PIXELS } }).render().asPng();
}
