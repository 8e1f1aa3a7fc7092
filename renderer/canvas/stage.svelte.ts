import { extentOf, mainNodes } from '../../src/core/plan/extent';
import { nodesOf } from '../../src/core/plan/item-nodes';
import type { ItemRef } from '../../src/core/plan/records';
import type { PlanNode } from '../../src/core/plan/schema';
import type { Editor } from '../project/editor.svelte';
import { fitted, toScreen, zoomed, type View } from './camera';

/** Items smaller than this on screen are too small to make out. */
const LEGIBLE_PIXELS = 30;

/** Which part of the plan the canvas shows. */
export class Stage {
  view = $state.raw<View>({ scale: 1, pan: { x: 0, y: 0 }, width: 0, height: 0 });

  constructor(private readonly editor: Editor) {}

  resize(width: number, height: number): void {
    const { view } = this;
    if (!width || !height) return;
    this.view = {
      ...view,
      width,
      height,
      pan: { x: view.pan.x + (width - view.width) / 2, y: view.pan.y + (height - view.height) / 2 },
    };
    if (!view.width) this.fitMain();
  }

  fitMain(): void {
    this.frame(mainNodes(this.editor.plan.nodes));
  }

  fitAll(): void {
    this.frame(this.editor.plan.nodes);
  }

  zoom(factor: number): void {
    this.view = zoomed(this.view, factor);
  }

  /** Selects the items, and moves the view only if they cannot be seen well as it is. */
  reveal(items: ItemRef[]): void {
    this.editor.select(items);
    const nodes = nodesOf(this.editor.plan, items);
    if (!nodes.length) return;
    const { view } = this;
    const { west, east, south, north } = extentOf(this.editor.plan, nodes);
    const inView = nodes
      .map((node) => toScreen(view, node))
      .every(({ x, y }) => x > 0 && y > 0 && x < view.width && y < view.height);
    if (!inView || Math.max(east - west, north - south) * view.scale < LEGIBLE_PIXELS) this.frame(nodes, 0.7);
  }

  private frame(nodes: readonly PlanNode[], factor = 1): void {
    this.view = zoomed(fitted(this.view, extentOf(this.editor.plan, nodes)), factor);
  }
}
