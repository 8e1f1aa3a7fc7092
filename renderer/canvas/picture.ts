import type { ContentionGraph } from '../../src/core/analysis/contention-graph';
import type { Evaluation } from '../../src/core/analysis/results';
import { activePlan } from '../../src/core/plan/active';
import { centroidOf, type Point } from '../../src/core/plan/geography';
import { byId, getRecord, keyOf, labelOf, type ItemRef } from '../../src/core/plan/records';
import type { Plan } from '../../src/core/plan/schema';
import { cornersOf, footprintOf, heartOf, type Footprint } from '../../src/core/plan/shapes';
import { formatQuantity } from '../../src/core/text/format';
import { cellCaption, groupCaption, linkCaption } from '../../src/report/charts/captions';
import type { LinkColouring } from '../../src/report/charts/link-colours';
import { blockingColour, GROUP_COLOUR, NO_RESULT_COLOUR } from '../../src/report/charts/scales';

interface Mark {
  key: string;
  item: ItemRef | null;
  /** Without one, the theme's ink. */
  colour?: string;
  off?: boolean;
  /** Asked only of the few marks that get a label. */
  label?(): string;
}

export interface Dot extends Mark {
  /** A caption is only a label: that of a cell or an area. */
  shape: 'site' | 'gateway' | 'hub' | 'vertex' | 'caption';
  at: Point;
}

export interface Line extends Mark {
  shape: 'link' | 'broken' | 'spoke' | 'demand' | 'mutual' | 'one-way';
  from: Dot;
  to: Dot;
  /** How many pixels its middle bows to the right, to keep parallel lines apart. */
  bow: number;
}

export type Region = Mark & ({ footprint: Footprint } | { outline: Point[] });

/** What the canvas shows, in metres and whatever the view. Drawing, labelling and picking all read this. */
export interface Picture {
  regions: Region[];
  dots: Dot[];
  lines: Line[];
}

const BOW_STEP = 24;

function markOf(kind: ItemRef['kind'], id: string): Pick<Mark, 'key' | 'item'> {
  return { key: keyOf({ kind, id }), item: { kind, id } };
}

export function hubOf(plan: Plan, members: readonly string[]): Point {
  return centroidOf(members.map((id) => getRecord(plan, 'node', id)));
}

function captioned(name: string, caption: string | undefined): string {
  return caption ? `${name}\n${caption}` : name;
}

function regionsOf(plan: Plan, evaluation: Evaluation | undefined): Pick<Picture, 'regions' | 'dots'> {
  const [cellResults, areaResults, activeCells] = [
    byId(evaluation?.cells ?? []),
    byId(evaluation?.areas ?? []),
    byId(activePlan(plan).cells),
  ];
  const regions: Region[] = [];
  const dots: Dot[] = [];
  for (const area of plan.areas) {
    const [mark, outline, result] = [
      { ...markOf('area', area.id), off: area.enabled === false },
      cornersOf(area),
      areaResults.get(area.id),
    ];
    regions.push({ ...mark, outline });
    const top = outline.reduce((best, corner) => (corner.y - 1e-3 * corner.x > best.y - 1e-3 * best.x ? corner : best));
    dots.push({
      ...mark,
      shape: 'caption',
      at: top,
      label: () => captioned(labelOf(area), result && formatQuantity(result.offeredErlangs, 'Erl')),
    });
  }
  for (const cell of plan.cells) {
    const [mark, footprint, result] = [
      { ...markOf('cell', cell.id), off: !activeCells.has(cell.id) },
      footprintOf(plan, cell),
      cellResults.get(cell.id),
    ];
    regions.push({ ...mark, footprint, colour: result ? blockingColour(result) : NO_RESULT_COLOUR });
    dots.push({
      ...mark,
      shape: 'caption',
      at: heartOf(footprint),
      label: () => captioned(labelOf(cell), mark.off ? 'Off' : result && cellCaption(result)),
    });
  }
  return { regions, dots };
}

function spreadParallel(lines: Line[]): void {
  const bundles = new Map<string, Line[]>();
  for (const line of lines) {
    const pair = line.from.key < line.to.key ? `${line.from.key}\n${line.to.key}` : `${line.to.key}\n${line.from.key}`;
    bundles.set(pair, [...(bundles.get(pair) ?? []), line]);
  }
  for (const bundle of bundles.values())
    bundle.forEach(
      (line, index) =>
        (line.bow = (line.from.key < line.to.key ? 1 : -1) * BOW_STEP * (index - (bundle.length - 1) / 2)),
    );
}

export function layoutPicture(plan: Plan, evaluation: Evaluation | undefined, { colourOf }: LinkColouring): Picture {
  const [linkResults, groupResults, active] = [
    byId(evaluation?.links ?? []),
    byId(evaluation?.groups ?? []),
    activePlan(plan),
  ];
  const { regions, dots } = regionsOf(plan, evaluation);
  const cellSites = new Set(plan.cells.map(({ node }) => node));
  const sites = new Map(
    plan.nodes.map((node): [string, Dot] => [
      node.id,
      {
        ...markOf('node', node.id),
        shape: node.gateway ? 'gateway' : 'site',
        at: node,
        off: node.enabled === false,
        label: cellSites.has(node.id) ? undefined : () => labelOf(node),
      },
    ]),
  );
  const site = (id: string): Dot => sites.get(id) as Dot;

  const outOfRange = new Set(
    evaluation?.findings.flatMap(({ kind, subjects }) => (kind === 'out-of-range' ? subjects : [])),
  );
  const worstAirtime = new Map<string, number>();
  const lines = plan.links.map(({ id, from, to }): Line => {
    const result = linkResults.get(id);
    const colour = result ? colourOf(result) : NO_RESULT_COLOUR;
    // Zoomed out, a short link vanishes under its nodes, so a sender also takes the colour of its worst link.
    if (result && result.airtime < (worstAirtime.get(from) ?? Infinity)) {
      worstAirtime.set(from, result.airtime);
      site(from).colour = colour;
    }
    const off = !byId(active.links).has(id);
    return {
      ...markOf('link', id),
      shape: outOfRange.has(id) ? 'broken' : 'link',
      from: site(from),
      to: site(to),
      bow: 0,
      colour,
      off,
      label: off ? () => 'Off' : result && (() => linkCaption(result)),
    };
  });
  spreadParallel(lines);

  for (const { id, from, to, enabled } of plan.demands) {
    const label = (): string =>
      formatQuantity(
        evaluation?.demands.find((demand) => demand.source === 'demand' && demand.id === id)?.throughputMbps,
        'Mbit/s end to end',
      );
    lines.push({
      ...markOf('demand', id),
      shape: 'demand',
      from: site(from),
      to: site(to),
      bow: -3 * BOW_STEP,
      off: enabled === false,
      label,
    });
  }
  for (const group of plan.groups) {
    const [result, off] = [groupResults.get(group.id), !byId(active.groups).has(group.id)];
    const hub: Dot = {
      ...markOf('group', group.id),
      shape: 'hub',
      at: hubOf(plan, group.nodes),
      colour: GROUP_COLOUR,
      off,
      label: () => captioned(labelOf(group), off ? 'Off' : result && groupCaption(result)),
    };
    dots.push(hub);
    for (const member of group.nodes)
      lines.push({
        key: `spoke:${JSON.stringify([group.id, member])}`,
        item: null,
        shape: 'spoke',
        from: hub,
        to: site(member),
        bow: 0,
        colour: GROUP_COLOUR,
        off,
      });
  }
  return { regions, dots: dots.concat([...sites.values()]), lines };
}

/** Each link as a vertex at its middle, joined to those it blocks. */
export function contentionPicture(
  plan: Plan,
  evaluation: Evaluation | undefined,
  { colourOf }: LinkColouring,
  graph: ContentionGraph | undefined,
): Picture {
  const results = byId(evaluation?.links ?? []);
  const vertices = new Map(
    activePlan(plan).links.map((link): [string, Dot] => {
      const [result, from, to] = [
        results.get(link.id),
        getRecord(plan, 'node', link.from),
        getRecord(plan, 'node', link.to),
      ];
      // Nearer the sender, so that the two directions of one pair are two vertices.
      const at = centroidOf([from, from, to]);
      return [
        link.id,
        {
          ...markOf('link', link.id),
          shape: 'vertex',
          at,
          colour: result ? colourOf(result) : NO_RESULT_COLOUR,
          label: () => captioned(labelOf(link), result && linkCaption(result)),
        },
      ];
    }),
  );
  const lines = (graph?.edges ?? []).flatMap(({ blocker, blocked, mutual }): Line[] => {
    const [from, to] = [vertices.get(blocker), vertices.get(blocked)];
    return from && to
      ? [
          {
            key: `blocks:${JSON.stringify([blocker, blocked])}`,
            item: null,
            shape: mutual ? 'mutual' : 'one-way',
            from,
            to,
            bow: mutual ? 0 : -2 * BOW_STEP,
          },
        ]
      : [];
  });
  return { regions: [], dots: [...vertices.values()], lines };
}
