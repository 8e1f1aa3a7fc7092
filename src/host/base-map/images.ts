/** Pictures without a browser. A PDF holds no WebP, and tiles must be warped, so paper gets one JPEG made from them. */
import decodeWebp, { init as initWebp } from '@jsquash/webp/decode.js';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import { RASTER_OPACITY } from '../../report/base-map/style';
import type { ImageDecoder, Pixels } from '../../report/base-map/tiles';
import { readCopiedFile } from '../../system/copied-file';

const MAX_MEGAPIXELS = 4.2;
const JPEG_QUALITY = 85;
const WEBP_DECODER = 'webp_dec.wasm';

let webpReady: Promise<void> | undefined;

function startWebp(): Promise<void> {
  const wasmBinary = readCopiedFile(WEBP_DECODER, `@jsquash/webp/codec/dec/${WEBP_DECODER}`);
  return initWebp({ wasmBinary, locateFile: () => WEBP_DECODER });
}

export const decodeImage: ImageDecoder = async (bytes, format) => {
  if (format === 'jpeg') return jpeg.decode(bytes, { useTArray: true, maxResolutionInMP: MAX_MEGAPIXELS });
  if (format === 'webp') {
    await (webpReady ??= startWebp());
    return (await decodeWebp(new Uint8Array(bytes).buffer)) as Pixels;
  }
  const png = Buffer.from(bytes);
  if (png.readUInt32BE(16) * png.readUInt32BE(20) > 1e6 * MAX_MEGAPIXELS) throw new RangeError('too large for a tile');
  return PNG.sync.read(png);
};

/** Fades the pixels, in place, into a ground of #rrggbb. */
export function fadedJpegUrl(pixels: Pixels, ground: string): string {
  const [{ data }, under] = [pixels, Buffer.from(ground.slice(1), 'hex')];
  for (let at = 0; at < data.length; at += 4) {
    const opacity = (RASTER_OPACITY.light * data[at + 3]) / 255;
    for (let band = 0; band < 3; band++) data[at + band] = under[band] + opacity * (data[at + band] - under[band]);
  }
  return `data:image/jpeg;base64,${jpeg.encode(pixels, JPEG_QUALITY).data.toString('base64')}`;
}
