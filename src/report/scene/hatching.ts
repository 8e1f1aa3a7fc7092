/** Hatching as plain lines, which a canvas, SVG and PDF all draw alike. */
import type { Point } from '../../core/plan/geography';
import type { Hatch } from '../charts/scales';

/** Each family of lines is y + slope × x = a multiple of `spacing`, in pixels. */
const FAMILIES: Record<Hatch, { slope: number; spacing: number }[]> = {
  level: [{ slope: 0, spacing: 9 }],
  falling: [{ slope: -1, spacing: 14 }],
  rising: [{ slope: 1, spacing: 7 }],
  crossed: [1, -1].map((slope) => ({ slope, spacing: 10 })),
};

interface Sheet {
  width: number;
  height: number;
  /** A line passes through here, so that neighbouring regions continue each other's. */
  pan: Point;
}

/** The strokes that hatch a region, whose rings are in pixels, as far as they may be on the sheet. */
export function hatchLines(rings: Point[][], hatch: Hatch, { width, height, pan }: Sheet): Point[][] {
  const lines: Point[][] = [];
  for (const { slope, spacing } of FAMILIES[hatch]) {
    const offset = (pan.y + slope * pan.x) % spacing;
    const levelOf = (x: number, y: number): number => (y + slope * x - offset) / spacing;
    const [min, max] = [levelOf(slope < 0 ? width : 0, 0), levelOf(slope < 0 ? 0 : width, height)];
    const crossings = new Map<number, number[]>();
    for (const ring of rings)
      ring.forEach((b, at) => {
        const a = ring[at ? at - 1 : ring.length - 1];
        const [from, to] = [levelOf(a.x, a.y), levelOf(b.x, b.y)];
        const end = Math.min(max, Math.max(from, to));
        for (let level = Math.ceil(Math.max(min, Math.min(from, to))); level < end; level++) {
          const x = Math.max(0, Math.min(width, a.x + ((level - from) / (to - from)) * (b.x - a.x)));
          if (!crossings.get(level)?.push(x)) crossings.set(level, [x]);
        }
      });
    for (const [level, xs] of crossings) {
      const ends = xs.sort((a, b) => a - b).map((x) => ({ x, y: level * spacing + offset - slope * x }));
      for (let at = 1; at < ends.length; at += 2) if (ends[at].x > ends[at - 1].x) lines.push([ends[at - 1], ends[at]]);
    }
  }
  return lines;
}

export const SWATCH = { width: 18, height: 11 };

/** For a legend's swatch, with its top left corner at 0, 0. */
export function swatchLines(hatch: Hatch): Point[][] {
  const { width, height } = SWATCH;
  const frame = [0, 1, 3, 2].map((corner) => ({ x: width * (corner % 2), y: height * (corner >> 1) }));
  return hatchLines([frame], hatch, { width, height, pan: { x: width / 2, y: height / 2 } });
}
