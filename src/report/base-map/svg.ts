import { markup, type Markup } from '../markup';
import type { View } from '../scene/view';
import type { MapDrawing } from './base-map';
import type { MapName } from './names';
import { LAND } from './style';
import type { MapPath } from './vector-drawing';

function path({ data, colour, stroke }: MapPath): Markup {
  if (!stroke) return markup`<path d="${data}" fill="${colour}"/>`;
  const ends = stroke.dashes.length
    ? markup`stroke-dasharray="${stroke.dashes.join(' ')}"`
    : markup`stroke-linecap="round"`;
  return markup`<path d="${data}" fill="none" stroke="${colour}" stroke-width="${stroke.width}" stroke-linejoin="round" ${ends}/>`;
}

function name({ text, x, y, angle, size, isBold, colour }: MapName): Markup {
  const transform = markup`translate(${x} ${y}) rotate(${(angle * 180) / Math.PI})`;
  return markup`<text transform="${transform}" y="${0.35 * size}" font-size="${size}" font-weight="${isBold ? 600 : 400}" fill="${colour}">${text}</text>`;
}

/** `pictureUrl` holds the drawing's picture, if it has one. */
export function baseMapSvg({ paths, names }: MapDrawing, { width, height }: View, pictureUrl?: string): Markup {
  const image =
    pictureUrl && markup`<image href="${pictureUrl}" width="${width}" height="${height}" preserveAspectRatio="none"/>`;
  return markup`${image}${paths.map(path)}
<g text-anchor="middle" stroke="${LAND.light}" stroke-width="2.5" stroke-linejoin="round" paint-order="stroke">${names.map(name)}</g>`;
}
