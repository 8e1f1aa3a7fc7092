import type { Point } from '../../core/plan/geography';
import type { Emphasis } from './emphasis';
import type { Theme } from './scene';
import type { View } from './view';

export interface Pen {
  colour: string;
  width: number;
  opacity: number;
  dashes: number[];
}

/** Everything is in pixels. */
export interface Painter {
  area(path: string, pen: Pen, tint: number): void;
  /** Outer rings turn one way and holes the other. */
  fill(rings: Point[][], colour: string, opacity: number): void;
  lines(lines: Point[][], pen: Pen): void;
  dots(centres: Point[], colour: string, size: number): void;
}

export interface Painting {
  view: View;
  theme: Theme;
  emphasis?: Emphasis;
  /** The keys of the marks that are drawn in detail elsewhere. */
  detailed?: Pick<ReadonlySet<string>, 'has' | 'size'>;
}
