import cytoscape, { type Core, type EventObject } from 'cytoscape';
import { aim, toMetres, zoomed, type View } from './camera';
import type { Gestures, Pointer } from './gestures.svelte';
import { addLabels } from './labels';
import { buildScene, itemOf, type Scene, type SceneInput } from './scene';
import type { Stage } from './stage.svelte';
import { canvasStyle } from './stylesheet';
import { syncScene } from './sync-scene';
import type { Editor } from '../project/editor.svelte';

/** Above this many elements, a zoom or pan is laid out afresh only once it pauses. */
const MOST_LIVE_ELEMENTS = 300;
const PAUSE_MS = 120;
const MOST_UNTEXTURED_NODES = 1000;

type Content = Omit<SceneInput, 'scale'>;

/** The Cytoscape instance: draws the scene, and turns its events into gestures. */
export class Surface {
  private readonly cy: Core;
  private scene: Scene = new Map();
  private sceneScale = 1;
  private content: Content | null = null;
  private pause: ReturnType<typeof setTimeout> | undefined;

  constructor(
    container: HTMLElement,
    editor: Editor,
    private readonly stage: Stage,
    gestures: Gestures,
  ) {
    // It warns of each edge that is too short to draw, and real sites have many.
    cytoscape.warnings(false);
    const textureOnViewport = editor.plan.nodes.length > MOST_UNTEXTURED_NODES;
    const cy = cytoscape({
      container,
      style: canvasStyle(),
      userZoomingEnabled: false,
      boxSelectionEnabled: true,
      textureOnViewport,
    });
    this.cy = cy;
    const isPrimary = ({ originalEvent }: EventObject): boolean => !originalEvent?.button;
    cy.on('tapstart', (event) => isPrimary(event) && gestures.press(this.pointerOf(event)));
    cy.on('tapdrag', (event) => gestures.move(this.pointerOf(event)));
    cy.on('tapend', (event) => isPrimary(event) && gestures.release(this.pointerOf(event)));
    cy.on('tap', (event) => gestures.click(this.pointerOf(event)));
    cy.on('box', '.site', (event) => {
      const { item } = this.pointerOf(event);
      if (item && !editor.isSelected(item)) editor.toggle(item);
    });
    cy.on('dragpan', () => (stage.view = { ...stage.view, pan: { ...cy.pan() } }));
    cy.on('mouseover mouseout', '.site, .link, .hub', ({ type }) =>
      container.classList.toggle('over-item', type === 'mouseover'),
    );
    container.addEventListener('wheel', (event) => this.zoomWithWheel(event), { passive: false });
  }

  show(content: Content): void {
    this.content = content;
    this.layOut();
  }

  look(view: View): void {
    if (this.cy.width() !== view.width || this.cy.height() !== view.height) this.cy.resize();
    clearTimeout(this.pause);
    const jump = Math.abs(Math.log2(view.scale / this.sceneScale)) > 2;
    if (jump || this.scene.size <= MOST_LIVE_ELEMENTS) return this.layOut();
    aim(this.cy, view, this.sceneScale);
    this.pause = setTimeout(() => this.layOut(), PAUSE_MS);
  }

  restyle(): void {
    this.cy.style(canvasStyle());
  }

  destroy(): void {
    clearTimeout(this.pause);
    this.cy.destroy();
  }

  private layOut(): void {
    const { view } = this.stage;
    if (!this.content || !view.width) return;
    const input = { ...this.content, scale: view.scale };
    const scene = buildScene(input);
    addLabels(scene, input, view);
    syncScene(this.cy, this.scene, scene);
    this.scene = scene;
    this.sceneScale = view.scale;
    aim(this.cy, view, view.scale);
  }

  private pointerOf({ target, renderedPosition, originalEvent }: EventObject): Pointer {
    const { view } = this.stage;
    return {
      item: target === this.cy ? null : itemOf(target.id()),
      point: toMetres(view, renderedPosition ?? { x: 0, y: 0 }),
      metresPerPixel: 1 / view.scale,
      shift: originalEvent?.shiftKey === true,
    };
  }

  private zoomWithWheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A trackpad's pinch arrives as a wheel with Ctrl held, in much smaller steps.
    const doublings = Math.max(-1, Math.min(1, -pixels / (event.ctrlKey ? 100 : 300)));
    this.stage.view = zoomed(this.stage.view, 2 ** doublings, { x: event.offsetX, y: event.offsetY });
  }
}
