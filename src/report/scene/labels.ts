import { distanceBetween, type Point } from '../../core/plan/geography';
import { shorten } from '../../core/text/shorten';
import { ROLES, type Emphasis } from './emphasis';
import { endsLabelledAbove, LabelPlacer } from './label-placer';
import type { LineMark, Network, PointMark } from './scene';
import { along, isInView, toScreen, type View } from './view';

export interface Label {
  mark: PointMark | LineMark;
  text: string;
  /** Where the mark is on screen, and how far from there the text's centre. */
  anchor: Point;
  offset: Point;
}

type Candidate = Pick<Label, 'mark' | 'anchor'> & { clearance: number; fits: boolean };

export const FONT_SIZE = 11.5;
/** With more nodes than this in view, only what stands out and long links are labelled. */
export const MAX_NAMED_NODES = 60;
const MAX_ROW_LENGTH = 60;
const LONG_LINE_PIXELS = 160;

const CLEARANCES: Partial<Record<PointMark['shape'], number>> = { hub: 14, vertex: 14, gateway: 12, elsewhere: 12 };

function isLevel({ from, to }: LineMark): boolean {
  return Math.abs(to.at.x - from.at.x) > 3 * Math.abs(to.at.y - from.at.y);
}

/** A narrower wording, for where the usual one has no room. */
function compact(text: string): string {
  return text.replace(' · ', '\n').replace(/% blocked$/, '%');
}

/** The labels by their marks' keys. One that would cover another is left out; what stands out goes first. */
export function placeLabels({ points, lines }: Network, view: View, emphasis: Emphasis): Map<string, Label> {
  const placer = new LabelPlacer(view.width, view.height);
  const visible = points
    .map((mark) => ({ mark, anchor: toScreen(view, mark.at) }))
    .filter(({ anchor }) => isInView(view, anchor));
  const solid = visible.filter(({ mark }) => mark.shape !== 'caption');
  const reserve = (marks: typeof solid): void => marks.forEach(({ anchor }) => placer.reserve(anchor, 7, 7));
  const crowded = solid.length > MAX_NAMED_NODES;
  const prominent = solid.filter(({ mark }) => mark.prominent);
  // In a crowd, clients would leave their access point's label no room, so it may cover them.
  const isLed = crowded && prominent.length > 0 && prominent.length <= MAX_NAMED_NODES;
  reserve(isLed ? prominent : solid);
  const above = endsLabelledAbove(
    lines.filter(({ shape }) => shape !== 'spoke'),
    ({ at }) => at.y,
  );
  const isName = ({ mark }: { mark: PointMark }): boolean =>
    !mark.prominent && ['site', 'gateway', 'elsewhere'].includes(mark.shape);
  const isClutter = ({ mark }: Pick<Label, 'mark'>): boolean => mark.item?.kind === 'attenuationArea';
  const ofPoint = ({ mark, anchor }: (typeof visible)[number]): Candidate => ({
    mark,
    anchor,
    // A sector's caption has the middle of the sector to itself.
    clearance:
      mark.item?.kind === 'cell' && !solid.some((other) => distanceBetween(other.anchor, anchor) < 1)
        ? 0
        : (CLEARANCES[mark.shape] ?? 9),
    fits: !crowded || (isLed && mark.prominent === true),
  });
  const candidates = [
    ...visible.filter((dot) => !isName(dot) && !isClutter(dot)).map(ofPoint),
    ...lines.map((mark) => ({
      mark,
      anchor: along(view, mark, 0.5),
      // A label would cover most of a level line, so it goes above.
      clearance: isLevel(mark) && !mark.bow ? 6 : 0,
      fits: !crowded || distanceBetween(mark.from.at, mark.to.at) * view.scale > LONG_LINE_PIXELS,
    })),
    ...visible.filter(isName).map(ofPoint),
    ...visible.filter(isClutter).map(ofPoint),
  ].filter(({ mark, fits }) => mark.label && (fits || emphasis.has(mark.key)));
  const rank = ({ mark }: Candidate): number =>
    emphasis.get(mark.key) === 'chosen' ? 2 : Number(emphasis.has(mark.key));

  const labels = new Map<string, Label>();
  // A floor has dozens of like cubicles or shelves, and one label speaks for them all.
  const namedClutter = new Set<string>();
  for (const { mark, anchor, clearance } of candidates.sort((a, b) => rank(b) - rank(a))) {
    const role = emphasis.get(mark.key);
    // A link's own figures are for its own load, and would seem to contradict those of a demand across it.
    if (role === 'path') continue;
    const text = [role !== 'bottleneck' && mark.label?.(), role && role !== 'chosen' && ROLES[role].label]
      .filter(Boolean)
      .join('\n')
      .replace(/.+/g, (row) => shorten(row, MAX_ROW_LENGTH));
    if (isClutter({ mark }) && namedClutter.has(text)) continue;
    for (const wording of [text, compact(text)]) {
      const centre = placer.place(
        anchor,
        wording,
        FONT_SIZE,
        clearance,
        'from' in mark || (mark.shape === 'caption' && mark.item?.kind !== 'cell') || above.has(mark),
      );
      if (!centre) continue;
      const offset = { x: Math.round(centre.x - anchor.x), y: Math.round(centre.y - anchor.y) };
      labels.set(mark.key, { mark, text: wording, anchor, offset });
      if (isClutter({ mark })) namedClutter.add(text);
      break;
    }
  }
  return labels;
}
