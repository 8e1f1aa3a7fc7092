import type { EvaluatedPlan } from '../core/analysis/compare';
import { InputError } from '../core/input/input-error';
import { mainNodes } from '../core/plan/extent';
import { floorsOf, groundFloorOf, onFloor } from '../core/plan/floors';
import { labelFor, labelOf } from '../core/plan/records';
import type { Plan } from '../core/plan/schema';
import { listInWords, plural } from '../core/text/format';
import { PICTURE_WIDTH, type ExportOptions } from '../formats/options';
import { NOT_IN_XML } from '../formats/write/kml';
import { drawPlan, type SceneDrawing } from '../report/charts/plan-drawing';
import type { Markup } from '../report/markup';
import { rasterise } from '../system/rasteriser';
import type { MapLocation } from './base-map/choice';

const MARGIN = 16;
const SCRIPTS_WITHOUT_GLYPHS = /[\p{sc=Hangul}\p{sc=Devanagari}\p{sc=Thai}]/u;

type Warn = (warning: string) => void;

/** By its id or its name. */
function chosenFloor(plan: Plan, wanted: string | undefined, warn: Warn): string | undefined {
  const [floors, ground] = [floorsOf(plan), groundFloorOf(plan)];
  if (wanted === undefined) {
    if (ground && floors.length > 1)
      warn(
        `The drawing shows ${labelFor(plan, 'floor', ground)}, one of ${floors.length} floors. Name a floor to draw another.`,
      );
    return ground;
  }
  const floor = floors.find(({ id }) => id === wanted) ?? floors.find(({ name }) => name === wanted);
  if (floor) return floor.id;
  const known = floors.length ? `its floors are ${listInWords(floors.map(labelOf))}` : 'it has no floors';
  throw new InputError('floor', `the plan has no floor ${JSON.stringify(wanted)}; ${known}`);
}

/** The report's drawing of the plan. */
export function drawingOf(
  evaluated: EvaluatedPlan,
  { everything, floor: wanted }: ExportOptions,
  warn: Warn,
): SceneDrawing {
  const floor = chosenFloor(evaluated.plan, wanted, warn);
  const { nodes } = onFloor(evaluated.plan, floor);
  const shown = everything ? nodes : mainNodes(nodes);
  if (shown.length < nodes.length)
    warn(`The drawing is framed on the main site; ${plural(nodes.length - shown.length, 'node')} may lie outside it.`);
  return drawPlan(evaluated, shown, { floor });
}

interface PictureOrder {
  plan: Plan;
  format: 'svg' | 'png';
  width?: number;
  baseMap?: MapLocation;
}

/** A drawing as a file, over any base map. */
export async function pictureFile(
  drawing: SceneDrawing,
  { plan, format, width, baseMap }: PictureOrder,
  warn: Warn,
): Promise<string | Uint8Array> {
  const underlayer = baseMap && (await (await import('./base-map/paper')).baseMapUnder(plan, baseMap, format, warn));
  const svg = framedSvg(underlayer ? await underlayer(drawing) : drawing, width);
  return format === 'svg' ? svg : pngOf(svg, warn);
}

/** A drawing as a file of its own: with a size, a margin, a ground and a font. */
function framedSvg({ source }: Markup, width = PICTURE_WIDTH.usual): string {
  const drawing = source.replace(NOT_IN_XML, '\uFFFD');
  const [innerWidth, innerHeight] = (/viewBox="0 0 (\S+) (\S+)"/.exec(drawing) ?? []).slice(1).map(Number);
  const [across, down] = [innerWidth + 2 * MARGIN, innerHeight + 2 * MARGIN];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${Math.round((width * down) / across)}" viewBox="0 0 ${across} ${down}" font-family="Inter, Helvetica, Arial, sans-serif">
<rect width="${across}" height="${down}" fill="#fff"/>
${drawing.replace('<svg ', `<svg x="${MARGIN}" y="${MARGIN}" width="${innerWidth}" height="${innerHeight}" `)}
</svg>
`;
}

/**
 * The rasteriser draws nothing of a clipped group that reaches far off the page, as a link to a stray node does.
 * So the map is left unclipped, and what spills over its edge is painted out before the legend is drawn.
 */
function withoutClipping(svg: string): string {
  const [, width, height] = /<svg width="([\d.]+)" height="([\d.]+)">/.exec(svg) ?? [];
  const mat = `<path d="M-999 -999H9999V9999H-999zM0 0H${width}V${height}H0z" fill="#fff" fill-rule="evenodd"/>`;
  return svg.replaceAll('<svg ', '<svg overflow="visible" ').replace('</svg>', `</svg>${mat}`);
}

function pngOf(svg: string, warn: Warn): Promise<Uint8Array> {
  if (SCRIPTS_WITHOUT_GLYPHS.test(svg))
    warn("Some names use letters that the picture's font lacks. An SVG drawing shows them.");
  if (svg.includes('href="data:image/webp'))
    warn('A WebP picture under the plan is left out. An SVG drawing shows it.');
  return rasterise(withoutClipping(svg));
}
