import type { EvaluatedPlan } from '../../core/analysis/compare';
import { activePlan } from '../../core/plan/active';
import { extentOf } from '../../core/plan/extent';
import { centroidOf, distanceBetween, type Point } from '../../core/plan/geography';
import { getRecord, labelOf } from '../../core/plan/records';
import type { PlanNode } from '../../core/plan/schema';
import { cornersOf, footprintOf, heartOf } from '../../core/plan/shapes';
import { underlayUrl } from '../../core/plan/underlay';
import { formatDistance } from '../../core/text/format';
import { markup, type Markup } from '../markup';
import { cellCaption, groupCaption, linkCaption } from './captions';
import { endsLabelledAbove, LabelPlacer } from './label-placer';
import { footprintPath, polygonPath } from './paths';
import { airtimeColour, blockingColour, GROUP_COLOUR, legendsFor, roundLength, type LegendEntry } from './scales';

const WIDTH = 900;
const MARGIN = 56;
const [LEAST_HEIGHT, MOST_HEIGHT] = [260, 640];
const LEGEND_ROW = 24;
const INK = '#273140';
/** Above this many nodes, names would cover the network they name. */
const MOST_NAMED_NODES = 60;

interface Frame {
  height: number;
  pixelsPerMetre: number;
  at(nodeId: string): Point;
  toPixels(point: Point): Point;
}

function frameFor({ plan }: EvaluatedPlan, shown: readonly PlanNode[]): Frame {
  const { west, south, east, north } = extentOf(plan, shown);
  const pixelsPerMetre = Math.min((WIDTH - 2 * MARGIN) / (east - west), (MOST_HEIGHT - 2 * MARGIN) / (north - south));
  const height = Math.max(LEAST_HEIGHT, Math.round((north - south) * pixelsPerMetre) + 2 * MARGIN);
  const toPixels = ({ x, y }: Point): Point => ({
    x: WIDTH / 2 + (x - (west + east) / 2) * pixelsPerMetre,
    y: height / 2 - (y - (south + north) / 2) * pixelsPerMetre,
  });
  return { height, pixelsPerMetre, toPixels, at: (nodeId) => toPixels(getRecord(plan, 'node', nodeId)) };
}

function line(from: Point, to: Point, style: Markup): Markup {
  return markup`<line x1="${from.x}" y1="${from.y}" x2="${to.x}" y2="${to.y}" ${style}/>`;
}

function arrow(from: Point, to: Point, colour: string): Markup {
  const shaft = line(from, to, markup`stroke="${colour}" stroke-width="2.5" stroke-linecap="round"`);
  if (distanceBetween(from, to) < 24) return shaft;
  const degrees = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
  return markup`${shaft}<path d="M-4 0l-11 -5v10z" fill="${colour}" transform="translate(${to.x} ${to.y}) rotate(${degrees})"/>`;
}

function scenery({ plan }: EvaluatedPlan, { toPixels, pixelsPerMetre }: Frame): Markup {
  const { underlay } = plan;
  const corner = underlay && toPixels({ x: underlay.west, y: underlay.north });
  const picture =
    underlay &&
    corner &&
    markup`<image href="${underlayUrl(plan)}" x="${corner.x}" y="${corner.y}" width="${underlay.widthM * pixelsPerMetre}" height="${underlay.heightM * pixelsPerMetre}" opacity="${underlay.opacity}" preserveAspectRatio="none"/>`;
  const areas = plan.areas.map(
    (area) =>
      markup`<path d="${polygonPath(cornersOf(area).map(toPixels))}" fill="${INK}" fill-opacity="0.06" fill-rule="evenodd" stroke="${INK}" stroke-opacity="0.6" stroke-dasharray="6 4"/>`,
  );
  return markup`${picture}${areas}`;
}

function shapes({ plan, evaluation }: EvaluatedPlan, { at, pixelsPerMetre }: Frame): Markup {
  const cells = plan.cells.map((cell, index) => {
    const [footprint, colour] = [footprintOf(plan, cell), blockingColour(evaluation.cells[index])];
    const outline = footprintPath({
      ...footprint,
      ...at(cell.node),
      radius: Math.max(6, footprint.radius * pixelsPerMetre),
    });
    return markup`<path d="${outline}" fill="${colour}" fill-opacity="0.16" stroke="${colour}"/>`;
  });
  const groups = plan.groups.map((group) => {
    const members = group.nodes.map(at);
    const hub = centroidOf(members);
    const spokes = members.map((member) => line(hub, member, markup`stroke="${GROUP_COLOUR}" stroke-opacity="0.4"`));
    return markup`${spokes}<path d="M${hub.x} ${hub.y - 9}l9 9l-9 9l-9 -9z" fill="${GROUP_COLOUR}"/>`;
  });
  const links = plan.links.map((link, index) =>
    arrow(at(link.from), at(link.to), airtimeColour(evaluation.links[index].airtime)),
  );
  const radius = plan.nodes.length > MOST_NAMED_NODES ? 1.4 : 4.5;
  const nodes = plan.nodes.map(
    ({ id }) => markup`<circle cx="${at(id).x}" cy="${at(id).y}" r="${radius}" fill="${INK}"/>`,
  );
  // In a crowd the links are too short to see unless they lie on top.
  return markup`${cells}${groups}${radius < 2 ? [nodes, links] : [links, nodes]}`;
}

function labels({ plan, evaluation }: EvaluatedPlan, { at, toPixels, height }: Frame): Markup[] {
  const placer = new LabelPlacer(WIDTH, height);
  const named = plan.nodes.length <= MOST_NAMED_NODES ? plan.nodes : [];
  for (const { id } of named) placer.reserve(at(id), 5, 5);
  const label = (anchor: Point, text: string, clearance: number, weight: number, above = false): Markup => {
    const centre = placer.place(anchor, text, 12, clearance, above);
    return centre ? markup`<text x="${centre.x}" y="${centre.y + 4}" font-weight="${weight}">${text}</text>` : markup``;
  };
  const cells = plan.cells.length <= MOST_NAMED_NODES ? plan.cells : [];
  const labelAbove = endsLabelledAbove(plan.links, (id) => getRecord(plan, 'node', id).y);
  const sites = new Set(cells.map(({ node }) => node));
  return [
    ...cells.map((cell, index) =>
      label(
        toPixels(heartOf(footprintOf(plan, cell))),
        `${labelOf(cell)}: ${cellCaption(evaluation.cells[index])}`,
        8,
        600,
      ),
    ),
    ...plan.groups.map((group, index) =>
      label(centroidOf(group.nodes.map(at)), `${labelOf(group)}: ${groupCaption(evaluation.groups[index])}`, 12, 600),
    ),
    ...(named.length ? plan.links : []).map((link, index) =>
      label(centroidOf([at(link.from), at(link.to)]), linkCaption(evaluation.links[index]), 0, 600),
    ),
    ...named
      .filter(({ id }) => !sites.has(id))
      .map((node) => label(at(node.id), labelOf(node), 7, 400, labelAbove.has(node.id))),
  ];
}

function legendRow(title: string, entries: LegendEntry[], y: number): Markup {
  const swatches = entries.map(({ colour, label }, index) => {
    const x = 110 + 115 * index;
    return markup`<rect x="${x}" y="${y - 9}" width="16" height="10" rx="2" fill="${colour}"/><text x="${x + 22}" y="${y}">${label}</text>`;
  });
  return markup`<text x="0" y="${y}" font-weight="600">${title}</text>${swatches}`;
}

function scaleBar({ pixelsPerMetre }: Frame, y: number): Markup {
  const metres = roundLength(130 / pixelsPerMetre);
  const start = WIDTH - 1 - metres * pixelsPerMetre;
  return markup`<path d="M${start} ${y - 8}v6H${WIDTH - 1}v-6" fill="none" stroke="${INK}"/><text x="${start - 8}" y="${y}" text-anchor="end">${formatDistance(metres)}</text>`;
}

/** The plan and its results as SVG, north up, framed on the nodes in `shown`. */
export function drawPlan({ plan, evaluation }: EvaluatedPlan, shown: readonly PlanNode[]): Markup {
  const evaluated = { plan: activePlan(plan), evaluation };
  const frame = frameFor(evaluated, shown);
  const legends = legendsFor(evaluated.plan);
  const height = frame.height + LEGEND_ROW * Math.max(1, legends.length) + 6;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="Drawing of the plan" font-size="12" fill="${INK}">
<rect width="${WIDTH}" height="${frame.height}" rx="8" fill="#f6f7f9"/>
<svg width="${WIDTH}" height="${frame.height}">${scenery(evaluated, frame)}${shapes(evaluated, frame)}
<g text-anchor="middle" stroke="#f6f7f9" stroke-width="3" stroke-linejoin="round" paint-order="stroke">${labels(evaluated, frame)}</g></svg>
${legends.map(({ title, entries }, row) => legendRow(title, entries, frame.height + LEGEND_ROW * (row + 1)))}
${scaleBar(frame, frame.height + LEGEND_ROW)}
</svg>`;
}
