/** A scene as SVG. It shows what the canvas does, with symbols, arrows and labels written here in place of Cytoscape's. */
import { distanceBetween, type Point } from '../../core/plan/geography';
import type { Shade } from '../charts/scales';
import { markup, type Markup } from '../markup';
import { SWATCH, swatchLines } from './hatching';
import { FONT_SIZE, type Label } from './labels';
import { paintScene } from './paint';
import { paintRegions } from './paint-regions';
import type { Painter, Painting, Pen } from './painter';
import { polylinePath } from './paths';
import type { LineMark, Network, PointMark, Raster, Scene } from './scene';
import { along, toScreen, type View } from './view';

const MIN_ARROW_PIXELS = 24;
const LINE_PENS: Record<LineMark['shape'], Omit<Pen, 'colour'>> = {
  link: { width: 2.5, opacity: 1, dashes: [] },
  trunk: { width: 4.5, opacity: 1, dashes: [] },
  broken: { width: 2.5, opacity: 1, dashes: [8, 5] },
  demand: { width: 1.5, opacity: 1, dashes: [2, 4] },
  spoke: { width: 1, opacity: 0.4, dashes: [] },
  mutual: { width: 1, opacity: 0.4, dashes: [] },
  'one-way': { width: 2, opacity: 1, dashes: [] },
};

function stroke({ colour, width, opacity, dashes }: Pen): Markup {
  const dashing = dashes.length > 0 && markup` stroke-dasharray="${dashes.join(' ')}"`;
  return markup`stroke="${colour}" stroke-width="${width}" stroke-opacity="${opacity}"${dashing}`;
}

function image({ url, box, opacity }: Raster, view: View): Markup {
  const { x, y } = toScreen(view, { x: box.west, y: box.north });
  return markup`<image href="${url}" x="${x}" y="${y}" width="${(box.east - box.west) * view.scale}" height="${(box.north - box.south) * view.scale}" opacity="${opacity}" preserveAspectRatio="none"/>`;
}

const disc = ({ x, y }: Point, radius: number): Markup =>
  markup`M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;

export function plainSvg(scene: Scene, painting: Painting): Markup {
  const parts = scene.rasters.map((raster) => image(raster, painting.view));
  const add = (shapes: unknown[], part: Markup): unknown => shapes.length && parts.push(part);
  const painter: Painter = {
    area: (path, pen, tint) =>
      parts.push(
        markup`<path d="${path}" fill="${pen.colour}" fill-opacity="${tint}" fill-rule="evenodd" ${stroke(pen)}/>`,
      ),
    fill: (rings, colour, opacity) =>
      add(rings, markup`<path d="${rings.map(polylinePath)}" fill="${colour}" fill-opacity="${opacity}"/>`),
    lines: (lines, pen) => add(lines, markup`<path d="${lines.map(polylinePath)}" fill="none" ${stroke(pen)}/>`),
    dots: (centres, colour, size) =>
      add(centres, markup`<path d="${centres.map((centre) => disc(centre, size / 2))}" fill="${colour}"/>`),
  };
  paintRegions(painter, scene.regions, painting);
  paintScene(painter, scene, painting);
  return markup`${parts}`;
}

/** A legend's sample of a shaded region, with its top left corner at 0, 0. */
export function swatchSvg({ colour, tint, hatch }: Shade): Markup {
  const { width, height } = SWATCH;
  const lines = hatch && markup`<path d="${swatchLines(hatch).map(polylinePath)}" stroke="${colour}"/>`;
  return markup`<rect x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" fill="${colour}" fill-opacity="${tint}" stroke="${colour}"/>${lines}`;
}

function arrow(line: LineMark, { view, theme }: Painting): Markup {
  const { colour = theme.muted, shape } = line;
  const [from, middle, near, to] = [0, 0.5, 0.97, 1].map((part) => along(view, line, part));
  const bend = markup`${2 * middle.x - (from.x + to.x) / 2} ${2 * middle.y - (from.y + to.y) / 2}`;
  const degrees = (Math.atan2(to.y - near.y, to.x - near.x) * 180) / Math.PI;
  const head =
    LINE_PENS[shape].opacity === 1 &&
    shape !== 'trunk' &&
    distanceBetween(from, to) >= MIN_ARROW_PIXELS &&
    markup`<path d="M-4 0l-11 -5v10z" fill="${colour}" transform="translate(${to.x} ${to.y}) rotate(${degrees})"/>`;
  return markup`<path d="M${from.x} ${from.y}Q${bend} ${to.x} ${to.y}" fill="none" ${stroke({ colour, ...LINE_PENS[shape] })}/>${head}`;
}

function symbol({ shape, at, colour, off }: PointMark, { view, theme }: Painting, radius: number): Markup | false {
  const { x, y } = toScreen(view, at);
  if (shape === 'elsewhere')
    return markup`<path d="${disc({ x, y }, radius + 3)}" fill="none" stroke="${colour ?? theme.muted}" stroke-width="1.5" stroke-dasharray="3 2"/>`;
  const path =
    shape === 'hub'
      ? markup`M${x} ${y - 9}l9 9l-9 9l-9 -9z`
      : shape === 'gateway'
        ? markup`M${x - 6} ${y - 6}h12v12h-12z`
        : disc({ x, y }, shape === 'reading' ? 2 : radius);
  return shape !== 'caption' && markup`<path d="${path}" fill="${colour ?? theme.ink}" opacity="${off ? 0.45 : 1}"/>`;
}

function label({ mark, text, anchor, offset }: Label, { theme }: Painting): Markup {
  const [x, y, rows] = [anchor.x + offset.x, anchor.y + offset.y, text.split('\n')];
  const isName = !('from' in mark) && ['site', 'gateway', 'elsewhere'].includes(mark.shape) && !mark.prominent;
  return markup`${rows.map((row, index) => {
    const [middle, half] = [y + (index - (rows.length - 1) / 2) * 1.25 * FONT_SIZE, 0.25 * FONT_SIZE * row.length];
    // A halo alone would let a line show between the letters of a label that lies on it.
    const backing =
      ('from' in mark || mark.prominent) &&
      markup`<rect x="${x - half}" y="${middle - 7}" width="${2 * half}" height="14" fill="${theme.ground}" stroke="none"/>`;
    return markup`${backing}<text x="${x}" y="${middle + 4}" font-weight="${isName ? 400 : 600}">${row}</text>`;
  })}`;
}

export function detailSvg({ points, lines }: Network, labels: Iterable<Label>, painting: Painting): Markup {
  const radius = points.length > 150 ? 2.5 : 4.5;
  return markup`${lines.map((line) => arrow(line, painting))}${points.map((point) => symbol(point, painting, radius))}
<g text-anchor="middle" stroke="${painting.theme.ground}" stroke-width="4.5" stroke-linejoin="round" paint-order="stroke">${[...labels].map((each) => label(each, painting))}</g>`;
}
