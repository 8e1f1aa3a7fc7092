import type { Core, Position } from 'cytoscape';
import type { Box } from '../../src/core/plan/extent';
import type { Point } from '../../src/core/plan/geography';

/** Where the plan lies on screen: a point is at (pan.x + x × scale, pan.y − y × scale). */
export interface View {
  /** Pixels a metre. */
  scale: number;
  pan: Position;
  width: number;
  height: number;
}

const [LEAST_SCALE, MOST_SCALE] = [2e-5, 200];
const FIT_MARGIN = 64;

export function toScreen({ scale, pan }: View, { x, y }: Point): Position {
  return { x: pan.x + x * scale, y: pan.y - y * scale };
}

/** Rounded to what a pixel can tell, so that a drag gives 41.5 and not 41.4987. */
export function toMetres({ scale, pan }: View, { x, y }: Position): Point {
  const perMetre = 10 ** Math.max(0, Math.ceil(Math.log10(scale)));
  const round = (metres: number): number => Math.round(metres * perMetre) / perMetre + 0;
  return { x: round((x - pan.x) / scale), y: round((pan.y - y) / scale) };
}

function clampScale(scale: number): number {
  return Math.min(MOST_SCALE, Math.max(LEAST_SCALE, scale));
}

export function fitted(view: View, { west, south, east, north }: Box): View {
  const room = (size: number): number => Math.max(size - 2 * FIT_MARGIN, size / 2);
  const scale = clampScale(Math.min(room(view.width) / (east - west), room(view.height) / (north - south)));
  return {
    ...view,
    scale,
    pan: { x: (view.width - (west + east) * scale) / 2, y: (view.height + (south + north) * scale) / 2 },
  };
}

/** Zooms so that what lies under `anchor` stays there. */
export function zoomed(view: View, factor: number, anchor: Position = { x: view.width / 2, y: view.height / 2 }): View {
  const scale = clampScale(view.scale * factor);
  const ratio = scale / view.scale;
  return {
    ...view,
    scale,
    pan: { x: anchor.x - (anchor.x - view.pan.x) * ratio, y: anchor.y - (anchor.y - view.pan.y) * ratio },
  };
}

/**
 * Symbols and labels should keep their size from a room to a continent, but Cytoscape's zoom scales everything.
 * So a scene is laid out in pixels at one scale, and Cytoscape's zoom only bridges the moment until the next layout.
 */
export function aim(cy: Core, view: View, sceneScale: number): void {
  cy.viewport({ zoom: view.scale / sceneScale, pan: { ...view.pan } });
}
