import { moveNodesBy } from '../../src/core/plan/edits';
import { cellRadius } from '../../src/core/plan/extent';
import { distanceBetween, type Point } from '../../src/core/plan/geography';
import { nodesOf } from '../../src/core/plan/item-nodes';
import { getRecord, type ItemRef } from '../../src/core/plan/records';
import type { Plan } from '../../src/core/plan/schema';
import { roundLength } from '../../src/report/charts/scales';
import type { Editor } from '../project/editor.svelte';
import { createCell, createLink, createNode, groupSelectedNodes, selectedNodeIds, type Spot } from './create-items';

export type Tool = 'select' | 'node' | 'link' | 'cell' | 'group';

export interface Pointer {
  /** What lies under it, cells apart. */
  item: ItemRef | null;
  point: Point;
  metresPerPixel: number;
  shift: boolean;
}

type Phase =
  | { name: 'idle' }
  | { name: 'pressed'; start: Pointer; item: ItemRef }
  | { name: 'moving'; start: Pointer; nodes: string[] }
  /** `held` while the button that began it is still down: releasing it elsewhere also ends the link. */
  | { name: 'linking'; sender: Spot; held: boolean };

const IDLE: Phase = { name: 'idle' };
const DRAG_THRESHOLD_PIXELS = 4;
const NEW_CELL_PIXELS = 110;

/** The cell with the nearest site among those that cover the point. Sectors on one site take turns. */
function cellAt(editor: Editor, { point, metresPerPixel }: Pointer): ItemRef | null {
  const { plan } = editor;
  const covering = plan.cells
    .map((cell) => ({
      id: cell.id,
      reach: Math.max(cellRadius(cell), 14 * metresPerPixel),
      distance: distanceBetween(point, getRecord(plan, 'node', cell.node)),
    }))
    .filter(({ distance, reach }) => distance <= reach)
    .sort((a, b) => a.distance - b.distance);
  const nearest = covering
    .filter(({ distance }) => distance === covering[0].distance)
    .map(({ id }): ItemRef => ({ kind: 'cell', id }));
  return nearest[(nearest.findIndex((item) => editor.isSelected(item)) + 1) % nearest.length] ?? null;
}

function spotOf({ item, point }: Pointer): Spot {
  return item?.kind === 'node' ? item.id : point;
}

/** What the pointer does with each tool, as a small state machine. It knows nothing of Cytoscape. */
export class Gestures {
  tool = $state<Tool>('select');
  private phase = $state.raw<Phase>(IDLE);
  private pointerAt = $state.raw<Point>({ x: 0, y: 0 });

  constructor(private readonly editor: Editor) {}

  /** The link being drawn. */
  get rubberBand(): [Point, Point] | null {
    return this.phase.name === 'linking' ? [this.pointOf(this.phase.sender), this.pointerAt] : null;
  }

  use(tool: Tool): void {
    this.abandon();
    this.tool = tool;
  }

  abandon(): void {
    this.editor.preview(null);
    this.phase = IDLE;
  }

  /** Backs out one level: the gesture, then the tool, then the selection. */
  escape(): void {
    if (this.phase.name !== 'idle') this.abandon();
    else if (this.tool !== 'select') this.use('select');
    else this.editor.select([]);
  }

  finishGroup(): void {
    if (!selectedNodeIds(this.editor).length) return;
    groupSelectedNodes(this.editor);
    this.use('select');
  }

  press(pointer: Pointer): void {
    const { item } = pointer;
    this.pointerAt = pointer.point;
    if (this.tool === 'link' && this.phase.name === 'idle' && item?.kind === 'node')
      this.phase = { name: 'linking', sender: item.id, held: true };
    else if (this.tool === 'select' && !pointer.shift && (item?.kind === 'node' || item?.kind === 'group'))
      this.phase = { name: 'pressed', start: pointer, item };
  }

  move(pointer: Pointer): void {
    const { editor, phase } = this;
    if (phase.name === 'linking') this.pointerAt = pointer.point;
    else if (phase.name === 'moving') editor.preview(this.moved(phase, pointer));
    else if (phase.name === 'pressed' && this.isAway(phase.start.point, pointer)) {
      const carried = nodesOf(
        editor.committed,
        editor.selection.filter(({ kind }) => kind === 'cell'),
      );
      if (!editor.isSelected(phase.item) && !carried.some(({ id }) => id === phase.item.id))
        editor.select([phase.item]);
      this.phase = {
        name: 'moving',
        start: phase.start,
        nodes: nodesOf(editor.committed, editor.selection).map(({ id }) => id),
      };
      this.move(pointer);
    }
  }

  release(pointer: Pointer): void {
    const { phase } = this;
    if (phase.name === 'linking') {
      this.phase = { ...phase, held: false };
      if (phase.held) this.finishLink(phase.sender, pointer);
      return;
    }
    this.phase = IDLE;
    if (phase.name === 'moving') this.editor.commit('Move', this.moved(phase, pointer));
  }

  click(pointer: Pointer): void {
    const { editor, phase } = this;
    const { item } = pointer;
    switch (this.tool) {
      case 'select': {
        const target = item ?? cellAt(editor, pointer);
        if (!pointer.shift) editor.select(target ? [target] : []);
        else if (target) editor.toggle(target);
        return;
      }
      case 'node':
        return item?.kind === 'node' ? editor.select([item]) : createNode(editor, pointer.point);
      case 'link':
        if (phase.name === 'linking') this.finishLink(phase.sender, pointer);
        else this.phase = { name: 'linking', sender: spotOf(pointer), held: false };
        return;
      case 'cell':
        return createCell(editor, spotOf(pointer), roundLength(NEW_CELL_PIXELS * pointer.metresPerPixel));
      case 'group':
        if (item?.kind === 'node') editor.toggle(item);
    }
  }

  private pointOf(spot: Spot): Point {
    return typeof spot === 'string' ? getRecord(this.editor.plan, 'node', spot) : spot;
  }

  private isAway(from: Point, { point, metresPerPixel }: Pointer, pixels = DRAG_THRESHOLD_PIXELS): boolean {
    return distanceBetween(from, point) > pixels * metresPerPixel;
  }

  private finishLink(sender: Spot, pointer: Pointer): void {
    const receiver = spotOf(pointer);
    if (receiver === sender || (typeof receiver !== 'string' && !this.isAway(this.pointOf(sender), pointer, 12)))
      return;
    this.phase = IDLE;
    createLink(this.editor, sender, receiver);
  }

  private moved({ start, nodes }: Phase & { name: 'moving' }, { point }: Pointer): Plan {
    return moveNodesBy(this.editor.committed, nodes, { x: point.x - start.point.x, y: point.y - start.point.y });
  }
}
