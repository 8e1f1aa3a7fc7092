import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { readCopiedFile } from './copied-file';

const FONTS = ['DejaVuSans', 'DejaVuSans-Bold'];
const HAN_FONT = 'NotoSansSC_400Regular.ttf';
const NEEDS_HAN_FONT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;

let ready: Promise<void> | undefined;

/** A PNG on white. The rasteriser is WebAssembly without files, network or scripts, so any SVG is safe in it. */
export async function rasterise(svg: string | Uint8Array, longerSide?: number): Promise<Uint8Array> {
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  const fileOf = (path: string): Buffer => readFileSync(createRequire(import.meta.url).resolve(path));
  await (ready ??= initWasm(fileOf('@resvg/resvg-wasm/index_bg.wasm')));
  const fontBuffers = FONTS.map((name) => fileOf(`dejavu-fonts-ttf/ttf/${name}.ttf`));
  if (typeof svg === 'string' && NEEDS_HAN_FONT.test(svg))
    fontBuffers.push(readCopiedFile(`fonts/${HAN_FONT}`, `@expo-google-fonts/noto-sans-sc/400Regular/${HAN_FONT}`));
  const options = { font: { fontBuffers, sansSerifFamily: 'DejaVu Sans' }, background: '#fff' };
  let rasteriser = new Resvg(svg, options);
  if (longerSide) {
    const mode = rasteriser.width > rasteriser.height ? 'width' : 'height';
    rasteriser.free();
    rasteriser = new Resvg(svg, { ...options, fitTo: { mode, value: longerSide } });
  }
  const image = rasteriser.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    rasteriser.free();
  }
}
