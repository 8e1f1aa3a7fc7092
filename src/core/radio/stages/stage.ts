import type { LevelGrid } from '../pixel-grid';
import type { Point3 } from '../storeys';

/** One term of the path loss. */
export interface Stage {
  /** Its line in a link's budget. */
  label: string;
  /** The same in both directions. Once it is past `maxDb`, it may stop counting. */
  lossDb: (tx: Point3, rx: Point3, frequencyMhz: number, maxDb: number) => number;
  /** A quicker way to add `lossDb` towards every pixel of a map. */
  addOver?: (tx: Point3, grid: LevelGrid, frequencyMhz: number, lossDb: Float32Array) => void;
  /** Over d metres it adds at least `minDb + minDbPerDecade × log d`. Both are 0 if left out; the search for neighbours relies on them. */
  minDb?: number;
  minDbPerDecade?: number;
  /** What it adds beyond that to every path between two storeys. */
  betweenStoreysDb?: (from: number, to: number, frequencyMhz: number) => number;
}
