import type { EvaluatedPlan } from '../../core/analysis/compare';
import { activePlan } from '../../core/plan/active';
import { extentOf, type Box } from '../../core/plan/extent';
import { onFloor } from '../../core/plan/floors';
import type { Point } from '../../core/plan/geography';
import { nodesOf } from '../../core/plan/item-nodes';
import { byId, labelFor } from '../../core/plan/records';
import type { PlanNode } from '../../core/plan/schema';
import { formatDistance } from '../../core/text/format';
import { markup, type Markup } from '../markup';
import { detailedPart } from '../scene/detail';
import { FONT_SIZE, MAX_NAMED_NODES, placeLabels, type Label } from '../scene/labels';
import { layoutScene } from '../scene/layout';
import type { Legend, Mark, Scene, Theme } from '../scene/scene';
import { detailSvg, plainSvg, swatchSvg } from '../scene/svg';
import { fitted, toScreen, type View } from '../scene/view';
import { roundLength } from './scales';

const WIDTH = 900;
/** Wider at the sides, where half a label must fit. */
const MARGIN = { side: 80, end: 56 };
const MIN_HEIGHT = 260;
const MAX_HEIGHTS = { closeUp: 400, named: 520, crowd: 640 };
const MAX_DETAILED_MARKS = 1000;
const LEGEND_ROW = 24;
/** The entries stop short of the scale bar. */
const LEGEND = { left: 120, right: 730, entry: 76 };
const CREDIT = { size: 10, row: 14, letters: 150 };
export const PAPER: Theme = { ink: '#273140', muted: '#5a6577', ground: '#f6f7f9', accent: '#2660c4' };

function viewOf(box: Box, maxHeight: number): View {
  const { scale } = fitted({ width: WIDTH, height: maxHeight }, box, MARGIN.side, MARGIN.end);
  const height = Math.max(MIN_HEIGHT, Math.round((box.north - box.south) * scale) + 2 * MARGIN.end);
  return fitted({ width: WIDTH, height }, box, MARGIN.side, MARGIN.end);
}

/** The legends from `top` down, in as many rows as they need, and where they end. */
function legendRows(legends: Legend[], top: number): [Markup[], number] {
  let y = top;
  const rows = legends.map(({ title, entries }) => {
    y += LEGEND_ROW;
    const heading = markup`<text x="0" y="${y}" font-weight="600">${title}</text>`;
    const left = Math.max(LEGEND.left, 16 + 7.2 * title.length);
    let next = left;
    const swatches = entries.map((entry) => {
      const { colour, label } = entry;
      const width = Math.max(LEGEND.entry, 36 + 6.5 * label.length);
      if (next > left && next + width > LEGEND.right) [next, y] = [left, y + LEGEND_ROW];
      const x = next;
      next += width;
      const swatch =
        'tint' in entry
          ? markup`<g transform="translate(${x} ${y - 10})">${swatchSvg(entry)}</g>`
          : markup`<rect x="${x}" y="${y - 9}" width="16" height="10" rx="2" fill="${colour}"/>`;
      return markup`${swatch}<text x="${x + 22}" y="${y}">${label}</text>`;
    });
    return markup`${heading}${swatches}`;
  });
  return [rows, Math.max(y, top + LEGEND_ROW)];
}

function scaleBar({ scale }: View, y: number): Markup {
  const metres = roundLength(130 / scale);
  const start = WIDTH - 1 - metres * scale;
  return markup`<path d="M${start} ${y - 8}v6H${WIDTH - 1}v-6" fill="none" stroke="${PAPER.ink}"/><text x="${start - 8}" y="${y}" text-anchor="end">${formatDistance(metres)}</text>`;
}

/** In as many rows as it needs. */
function creditRows(credit: string, top: number): Markup[] {
  const rows = credit.match(new RegExp(`\\S.{0,${CREDIT.letters}}(?=\\s|$)|\\S{1,${CREDIT.letters}}`, 'gu')) ?? [];
  return rows.map(
    (row, index) =>
      markup`<text x="${WIDTH - 1}" y="${top + (index + 1) * CREDIT.row}" text-anchor="end" font-size="${CREDIT.size}" fill="${PAPER.muted}">${row}</text>`,
  );
}

function boxOfLabel({ text, anchor, offset }: Label): SceneDrawing['taken'][number] {
  const rows = text.split('\n');
  const width = 0.6 * FONT_SIZE * Math.max(...rows.map(({ length }) => length));
  return { at: { x: anchor.x + offset.x, y: anchor.y + offset.y }, width, height: 1.25 * FONT_SIZE * rows.length };
}

/** A drawing that can be made again over a base map, which takes time to read. */
export interface SceneDrawing extends Markup {
  view: View;
  /** By symbols and labels, which the map's names keep clear of. */
  taken: { at: Point; width: number; height: number }[];
  over(baseMap: Markup, credit: string): Markup;
}

export type Underlayer = (drawing: SceneDrawing) => Promise<Markup>;

export const isSceneDrawing = (drawing: Markup): drawing is SceneDrawing => 'over' in drawing;

interface Sheet {
  description: string;
  frame: Box;
  maxHeight?: number;
  /** The marks to label, where there is room. */
  isNamed(mark: Mark): boolean;
}

/** A scene on paper: north up, with its legends and a scale bar. */
export function drawScene(
  scene: Scene,
  { description, frame, maxHeight = MAX_HEIGHTS.named, isNamed }: Sheet,
): SceneDrawing {
  const view = viewOf(frame, maxHeight);
  const named = new Map([...scene.points, ...scene.lines].filter(isNamed).map(({ key }) => [key, 'chosen'] as const));
  const part = detailedPart(scene, view, named, MAX_DETAILED_MARKS);
  const labels = [...placeLabels(part, view, named).values()].filter(({ mark }) => named.has(mark.key));
  const painting = { view, theme: PAPER, detailed: new Set([...part.points, ...part.lines].map(({ key }) => key)) };
  const marks = markup`${plainSvg(scene, painting)}${detailSvg(part, labels, painting)}`;
  const over = (baseMap?: Markup, credit = ''): Markup => {
    const credits = creditRows(credit, view.height);
    const top = view.height + credits.length * CREDIT.row;
    const [legends, bottom] = legendRows(scene.legends, top);
    return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 6}" role="img" aria-label="${description}" font-size="12" fill="${PAPER.ink}">
<rect width="${WIDTH}" height="${view.height}" rx="8" fill="${PAPER.ground}"/>
<svg width="${WIDTH}" height="${view.height}">${baseMap}${marks}</svg>
${credits}${legends}
${scaleBar(view, top + LEGEND_ROW)}
</svg>`;
  };
  const symbols = part.points.map(({ at }) => ({ at: toScreen(view, at), width: 0, height: 0 }));
  return Object.assign(over(), { view, taken: [...symbols, ...labels.map(boxOfLabel)], over });
}

/** One floor and its results, framed on the nodes in `shown`. A close-up leaves what stands on no node out of that frame. */
export function drawPlan(
  evaluated: EvaluatedPlan,
  shown: readonly PlanNode[],
  { floor, isCloseUp }: { floor?: string; isCloseUp?: boolean } = {},
): SceneDrawing {
  const plan = activePlan(evaluated.plan);
  const here = onFloor(plan, floor);
  const named = new Set(shown.length > MAX_NAMED_NODES ? [] : shown.map(({ id }) => id));
  const namedLinks = plan.links.filter(({ from, to }) => named.has(from) && named.has(to));
  const hubs = new Set(evaluated.evaluation.radios.filter(({ users }) => users > 1).map(({ node }) => node));
  // A user area's figures are in the tables, and would crowd out those of its access points.
  const scene = layoutScene(plan, evaluated.evaluation, { floor });
  const points = scene.points.map((mark) => {
    const { item } = mark;
    return item?.kind === 'userArea' ? { ...mark, label: () => labelFor(plan, 'userArea', item.id) } : mark;
  });
  return drawScene(
    { ...scene, points },
    {
      description: `${isCloseUp ? 'Close-up' : 'Drawing'} of the plan`,
      // Where walls outline the building, the rest of its picture is margin.
      frame: extentOf(here.walls?.length ? { ...here, underlay: undefined } : here, shown, isCloseUp ? [] : undefined),
      maxHeight: MAX_HEIGHTS[isCloseUp ? 'closeUp' : shown.length > MAX_NAMED_NODES ? 'crowd' : 'named'],
      isNamed({ item }) {
        // Such as the far end of a link to another floor.
        if (!item) return named.size > 0;
        if (item.kind === 'link' && namedLinks.length > MAX_NAMED_NODES) return false;
        if (item.kind === 'node' && hubs.size <= MAX_NAMED_NODES && hubs.has(item.id)) return true;
        // Among many sites, only a few of the areas' names would find room.
        if (item.kind === 'area') return named.size > 0 || !shown.length || plan.areas.length === 1;
        if (item.kind === 'group' || (item.kind === 'cell' && plan.cells.length <= MAX_NAMED_NODES)) return true;
        return nodesOf(plan, [item]).every(({ id }) => named.has(id) || (named.size > 0 && !byId(here.nodes).has(id)));
      },
    },
  );
}
