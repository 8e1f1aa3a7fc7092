/** What is drawn, in metres and whatever the view. The canvas, comparisons, previews and reports all read this. */
import type { Box } from '../../core/plan/extent';
import type { Point } from '../../core/plan/geography';
import type { ItemRef } from '../../core/plan/records';
import type { Footprint } from '../../core/plan/shapes';
import type { Hatch, LegendEntry } from '../charts/scales';

export interface Mark {
  key: string;
  /** Null for what cannot be picked. */
  item: ItemRef | null;
  /** A CSS colour, or `accent` for the theme's. Without one, the theme's ink. */
  colour?: string;
  off?: boolean;
  /** Asked only of the few marks that get a label. */
  label?(): string;
}

export interface PointMark extends Mark {
  /** A caption is only a label: that of an area. `elsewhere` is the far end of a line to another floor. */
  shape: 'site' | 'gateway' | 'hub' | 'vertex' | 'caption' | 'elsewhere' | 'reading';
  at: Point;
  /** Labelled first, and even in a crowd: an access point among its clients. */
  prominent?: boolean;
}

/** A line that joins two point marks. */
export interface LineMark extends Mark {
  shape: 'link' | 'trunk' | 'broken' | 'spoke' | 'demand' | 'mutual' | 'one-way';
  from: PointMark;
  to: PointMark;
  /** How many pixels its middle bows to the right, to keep parallel lines apart. */
  bow: number;
}

/** A line with corners of its own. These are drawn in batches and carry no label, so there can be very many. */
export interface PolylineMark extends Mark {
  points: Point[];
  /** In pixels. */
  width?: number;
}

/** `tint` is the opacity of its fill, and `minPixels` the smallest radius at which a footprint is drawn. */
export type AreaMark = Mark & { tint: number; dashed?: boolean; minPixels?: number } & (
    { footprint: Footprint } | { outline: Point[] }
  );

/** Ground with any outline. These are drawn in batches, beneath all other marks, so there can be very many. */
export interface RegionMark extends Mark {
  /** Around it. It stays the same object for as long as the rings stay the same. */
  box: Box;
  /** Outer rings run counter-clockwise, and holes clockwise. Asked only of what is seen or picked. */
  rings: () => Point[][];
  tint: number;
  hatch?: Hatch;
  edge?: 'solid' | 'dashed' | 'faint';
  /** What its cell covers, which shows while it is selected. */
  footprint?: Footprint;
}

/** An image stretched over a box, north up. */
export interface Raster {
  key: string;
  /** For those who cannot see it. */
  description: string;
  /** A data URL, since neither the page nor a report may fetch anything. */
  url: string;
  box: Box;
  opacity: number;
}

export interface Legend {
  title: string;
  entries: LegendEntry[];
}

/** The layers, from the bottom up. */
export interface Scene {
  rasters: Raster[];
  regions: RegionMark[];
  polylines: PolylineMark[];
  areas: AreaMark[];
  lines: LineMark[];
  points: PointMark[];
  legends: Legend[];
}

export type Network = Pick<Scene, 'points' | 'lines'>;

export type Theme = Record<'ink' | 'muted' | 'ground' | 'accent', string>;

/** A scene whose every layer is what `layerOf` gives for its name. */
function sceneFrom(layerOf: (name: keyof Scene) => unknown[]): Scene {
  const names = ['rasters', 'regions', 'areas', 'polylines', 'lines', 'points', 'legends'] as const;
  return Object.fromEntries(names.map((name) => [name, layerOf(name)])) as unknown as Scene;
}

/** Later parts lie on top. A layer that only one part fills stays the same list, and so keeps what is cached for it. */
export function stack(...parts: Partial<Scene>[]): Scene {
  return sceneFrom((name) => {
    const lists = parts.map((part): unknown[] => part[name] ?? []).filter(({ length }) => length);
    return lists.length === 1 ? lists[0] : ([] as unknown[]).concat(...lists);
  });
}

/** Whether two scenes share their lists of marks, as they do when only a raster or a legend has changed. */
export function hasSameMarks(a: Scene, b: Scene): boolean {
  const names = ['regions', 'polylines', 'areas', 'lines', 'points'] as const;
  return names.every((name) => a[name] === b[name] || (!a[name].length && !b[name].length));
}

/** The marks alone, each as `change` returns it, and without those for which it returns null. */
export function mapMarks(scene: Scene, change: <Some extends Mark>(mark: Some) => Some | null): Scene {
  return sceneFrom((name) =>
    name === 'rasters' || name === 'legends' ? [] : (scene[name] as Mark[]).flatMap((mark) => change(mark) ?? []),
  );
}
