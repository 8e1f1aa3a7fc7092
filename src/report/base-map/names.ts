/** Places names so that none covers another. Each is set whole and straight, which lets the font shape any script. */
import { distanceBetween, type Point } from '../../core/plan/geography';
import { isInView, type View } from '../scene/view';
import { LETTERING, type MapTheme, type NameClass } from './style';
import type { Feature } from './vector-tile';

/** In pixels: how far a street may stray from its name, the room around a name, and the least between two the same. */
const [MAX_BEND, GAP, REPEAT] = [4, 7, 380];
const SQUARE = 8;
/** A place's name gives way up or down. */
const SHIFTS = [0, -20, 20];
const FULL_WIDTH = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;
const RANKS = Object.keys(LETTERING);

export type NamedFeature = Pick<Feature, 'type' | 'names' | 'minZoom' | 'population'> & {
  named: NameClass;
  pieces: Point[][];
};

/** Centred on x and y, and turned clockwise by `angle` radians. */
export interface MapName extends Point {
  text: string;
  angle: number;
  size: number;
  isBold: boolean;
  colour: string;
}

export interface Naming {
  theme: MapTheme;
  /** Whether the fonts at hand can set this text. */
  canSet?: (text: string) => boolean;
  /** Where the plan has labels of its own. */
  taken?: { at: Point; width: number; height: number }[];
}

type Spot = Point & { angle: number };

function widthInEms(text: string): number {
  let width = 0;
  for (const letter of text.replace(/\p{M}/gu, '')) width += FULL_WIDTH.test(letter) ? 1 : 0.58;
  return width;
}

/** The middles of the stretches of a line that are straight enough, and at least `length` long. */
function* spotsAlong(line: Point[], length: number): Generator<Spot> {
  const isStraight = (first: number, last: number): boolean => {
    const [a, b] = [line[first], line[last]];
    const limit = MAX_BEND * distanceBetween(a, b);
    for (let index = first + 1; index < last; index++)
      if (Math.abs((b.x - a.x) * (line[index].y - a.y) - (b.y - a.y) * (line[index].x - a.x)) > limit) return false;
    return true;
  };
  for (let first = 0, last = 1; last < line.length; last++) {
    if (last + 1 < line.length && isStraight(first, last + 1)) continue;
    const [a, b] = [line[first], line[last]];
    const span = distanceBetween(a, b);
    const angle = Math.atan((b.y - a.y) / (b.x - a.x));
    for (const part of span >= 2.5 * length ? [0.5, 0.2, 0.8] : span >= 0.9 * length ? [0.5] : [])
      yield { x: a.x + part * (b.x - a.x), y: a.y + part * (b.y - a.y), angle };
    first = last;
  }
}

/** The squares of a coarse grid that a turned box touches. */
function squaresUnder({ x, y, angle }: Spot, width: number, height: number): number[] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const squares: number[] = [];
  for (let along = -width / 2; along <= width / 2; along += SQUARE / 2)
    for (let across = -height / 2; across <= height / 2; across += SQUARE / 2)
      squares.push(
        Math.floor((x + along * cos - across * sin) / SQUARE) +
          4096 * Math.floor((y + along * sin + across * cos) / SQUARE),
      );
  return squares;
}

export function placeNames(
  features: NamedFeature[],
  view: View,
  { theme, canSet = () => true, taken = [] }: Naming,
): MapName[] {
  const used = new Set(taken.flatMap(({ at, width, height }) => squaresUnder({ ...at, angle: 0 }, width, height)));
  const placed = new Map<string, MapName[]>();
  const inOrder = [...features].sort(
    (a, b) => RANKS.indexOf(a.named) - RANKS.indexOf(b.named) || a.minZoom - b.minZoom || b.population - a.population,
  );
  for (const { names, named, type, pieces } of inOrder) {
    const text = names.find(canSet);
    if (text === undefined) continue;
    const { size, isBold = false, [theme]: colour } = LETTERING[named];
    const width = size * widthInEms(text) * (isBold ? 1.1 : 1);
    const namesakes = placed.get(text) ?? [];
    placed.set(text, namesakes);
    for (const piece of pieces)
      for (const spot of type === 'point'
        ? SHIFTS.map((down) => ({ x: piece[0].x, y: piece[0].y + down, angle: 0 }))
        : spotsAlong(piece, width)) {
        const reach = {
          x: Math.abs(Math.cos(spot.angle) * width) / 2 + size / 2,
          y: Math.abs(Math.sin(spot.angle) * width) / 2 + size / 2,
        };
        const fits = [-1, 1].every((side) =>
          isInView(view, { x: spot.x + side * reach.x, y: spot.y + side * reach.y }),
        );
        if (!fits || namesakes.some((other) => distanceBetween(other, spot) < REPEAT)) continue;
        const squares = squaresUnder(spot, width + 2 * GAP, size + GAP);
        if (squares.some((square) => used.has(square))) continue;
        for (const square of squares) used.add(square);
        namesakes.push({ ...spot, text, size, isBold, colour });
      }
  }
  return [...placed.values()].flat();
}
