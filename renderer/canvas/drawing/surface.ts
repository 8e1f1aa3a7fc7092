import cytoscape, { type Core } from 'cytoscape';
import type { Emphasis } from '../../../src/report/scene/emphasis';
import { hasSameMarks, stack, type Mark, type Scene } from '../../../src/report/scene/scene';
import type { View } from '../../../src/report/scene/view';
import { elementsOf, type Elements } from './elements';
import { MarkCanvas } from './mark-canvas';
import { RegionCanvas } from './region-canvas';
import { canvasStyle } from './stylesheet';
import { syncElements } from './sync-elements';
import { readThemeColours } from './theme-colours';

export interface Content {
  scene: Scene;
  emphasis: Emphasis;
}

/** Above this many marks, a zoom or pan is laid out afresh only once it pauses. */
const MAX_LIVE_MARKS = 120;
const PAUSE_MS = 120;
/** A scene with more marks took long to make, so the page gets a turn before it is drawn. */
const MAX_PROMPT_MARKS = 50_000;

const knownKeys = new WeakMap<Mark[], Set<string>>();

function keysOf(marks: Mark[]): Set<string> {
  const keys = knownKeys.get(marks) ?? new Set(marks.map(({ key }) => key));
  knownKeys.set(marks, keys);
  return keys;
}

/**
 * Draws a scene. Symbols and labels should keep their size from a room to a continent, but Cytoscape's zoom scales
 * everything. So its elements are laid out in pixels at one scale, and its zoom only bridges the moment until the next layout.
 */
export class Surface {
  private readonly cy: Core;
  private readonly marks: MarkCanvas;
  private readonly polylines: MarkCanvas;
  private readonly regions: RegionCanvas;
  private theme = readThemeColours();
  private elements: Elements = new Map();
  private asked: { content: Content; view: View } | null = null;
  private laidOut: { content: Content; scale: number } | null = null;
  private pause: ReturnType<typeof setTimeout> | undefined;

  constructor(
    container: HTMLElement,
    canvas: HTMLCanvasElement,
    private readonly polylineCanvas: HTMLCanvasElement,
    regionCanvas: HTMLCanvasElement,
  ) {
    // It warns of each edge that is too short to draw, and real sites have many.
    cytoscape.warnings(false);
    this.cy = cytoscape({
      container,
      style: canvasStyle(this.theme),
      userZoomingEnabled: false,
      userPanningEnabled: false,
      autoungrabify: true,
      autounselectify: true,
    });
    this.marks = new MarkCanvas(canvas);
    this.polylines = new MarkCanvas(polylineCanvas);
    this.regions = new RegionCanvas(regionCanvas);
  }

  show(given: Content, view: View): void {
    if (!view.width) return;
    const { asked } = this;
    const isSame = asked?.content.emphasis === given.emphasis && hasSameMarks(asked.content.scene, given.scene);
    if (isSame && asked.view === view) return;
    const content = isSame ? asked.content : given;
    this.asked = { content, view };
    if (this.cy.width() !== view.width || this.cy.height() !== view.height) this.cy.resize();
    clearTimeout(this.pause);
    const { laidOut } = this;
    if (laidOut?.content !== content && content.scene.points.length > MAX_PROMPT_MARKS)
      return void (this.pause = setTimeout(() => this.layOut(content, view)));
    const canWait =
      laidOut?.content === content &&
      Math.abs(Math.log2(view.scale / laidOut.scale)) < 1 &&
      content.scene.points.length > MAX_LIVE_MARKS;
    if (!canWait) return this.layOut(content, view);
    this.aim(content, view, laidOut.scale);
    this.pause = setTimeout(() => this.layOut(content, view), PAUSE_MS);
  }

  restyle(view: View): void {
    this.theme = readThemeColours();
    this.cy.style(canvasStyle(this.theme));
    if (this.laidOut) this.layOut(this.laidOut.content, view);
  }

  destroy(): void {
    clearTimeout(this.pause);
    this.marks.destroy();
    this.polylines.destroy();
    this.regions.destroy();
    this.cy.destroy();
  }

  private layOut(content: Content, view: View): void {
    const elements = elementsOf(content.scene, view, content.emphasis);
    syncElements(this.cy, this.elements, elements);
    // Where none is or was, what has been painted around them still holds.
    if (elements.size || this.elements.size) this.elements = elements;
    this.laidOut = { content, scale: view.scale };
    this.aim(content, view, view.scale);
  }

  private aim({ scene, emphasis }: Content, view: View, laidOutScale: number): void {
    // Without elements it need not follow, which saves redrawing its layers.
    if (this.elements.size) this.cy.viewport({ zoom: view.scale / laidOutScale, pan: { ...view.pan } });
    const painting = { view, emphasis, theme: this.theme };
    this.regions.show(scene.regions, painting);
    this.polylineCanvas.hidden = !scene.polylines.length;
    // Picking up or dropping a node need not paint the walls again.
    const isWallLit =
      scene.polylines.length > 0 && [...emphasis.keys()].some((key) => keysOf(scene.polylines).has(key));
    if (scene.polylines.length)
      this.polylines.show({
        ...painting,
        emphasis: isWallLit ? emphasis : undefined,
        scene: stack({ polylines: scene.polylines }),
      });
    this.marks.show({ ...painting, scene: { ...scene, polylines: [] }, detailed: this.elements });
  }
}
