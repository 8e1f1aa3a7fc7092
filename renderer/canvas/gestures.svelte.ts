import { distanceBetween, type Point } from '../../src/core/plan/geography';
import { findRecord, type ItemRef } from '../../src/core/plan/records';
import type { Scene } from '../../src/report/scene/scene';
import { toPlace } from '../../src/report/scene/view';
import type { Editor } from '../project/editor.svelte';
import { itemsAt } from './picking';
import type { Stage } from './stage.svelte';
import { TOOLS, type ToolName } from './tools/table';
import type { Drag, Pointer, Sketch, Tool, ToolContext } from './tools/tool';

const DRAG_THRESHOLD_PIXELS = 4;

type Phase =
  { name: 'idle' } | { name: 'pressed'; start: Pointer; pansOnly: boolean } | { name: 'dragging'; drag: Drag };

/** Tells clicks from drags, and hands them to the current tool. It knows nothing of how the canvas is drawn. */
export class Gestures {
  toolName = $state<ToolName>('select');
  sketch = $state.raw<Sketch | null>(null);
  /** Two points on the picture underneath, waiting for their true distance. */
  measured = $state.raw<[Point, Point] | null>(null);
  private phase: Phase = { name: 'idle' };
  private tool: Tool;
  private readonly context: ToolContext;

  constructor(editor: Editor, stage: Stage, scene: () => Scene) {
    this.context = {
      editor,
      stage,
      scene,
      sketch: (sketch) => (this.sketch = sketch),
      askDistance: (ends) => (this.measured = ends),
      done: () => this.use('select'),
    };
    this.tool = TOOLS.select.start(this.context);
  }

  get isDrawing(): boolean {
    return this.sketch !== null && !this.sketch.idle;
  }

  pointerAt(screen: Point, shift = false): Pointer {
    const { editor, stage, scene } = this.context;
    const { view } = stage;
    const place = { ...stage.snap(toPlace(view, screen)), floor: stage.floor };
    // The scene of a large plan may still show what has just been deleted.
    const exists = ({ kind, id }: ItemRef): boolean => findRecord(editor.plan, kind, id) !== undefined;
    const items = (): ItemRef[][] =>
      itemsAt(scene(), view, screen)
        .map((layer) => layer.filter(exists))
        .filter(({ length }) => length);
    return { screen, shift, place, items };
  }

  use(name: ToolName): void {
    this.toolName = name;
    if (name !== 'select') this.context.stage.mode = 'layout';
    this.abandon();
  }

  abandon(): void {
    const { context, toolName } = this;
    context.editor.preview(null);
    this.phase = { name: 'idle' };
    this.sketch = null;
    this.tool = TOOLS[toolName].start(context);
  }

  /** Backs out one level: the gesture, then the tool, then the selection. */
  escape(): void {
    if (this.phase.name !== 'idle' || this.isDrawing) this.abandon();
    else if (this.toolName !== 'select') this.use('select');
    else this.context.editor.select([]);
  }

  finish(): void {
    this.tool.finish?.();
  }

  forgetMeasurement(): void {
    this.measured = null;
  }

  click(pointer: Pointer): void {
    this.tool.click(pointer);
  }

  press(start: Pointer, pansOnly: boolean): void {
    this.phase = { name: 'pressed', start, pansOnly };
  }

  move(pointer: Pointer): void {
    const { phase } = this;
    if (phase.name === 'idle') this.tool.hover?.(pointer);
    else if (phase.name === 'dragging') phase.drag.move(pointer);
    else if (distanceBetween(phase.start.screen, pointer.screen) > DRAG_THRESHOLD_PIXELS) {
      this.phase = {
        name: 'dragging',
        drag: (!phase.pansOnly && this.tool.drag?.(phase.start)) || this.panning(phase.start),
      };
      this.move(pointer);
    }
  }

  release(pointer: Pointer): void {
    const { phase } = this;
    this.phase = { name: 'idle' };
    if (phase.name === 'dragging') phase.drag.end(pointer);
    else if (phase.name === 'pressed' && !phase.pansOnly) this.click(phase.start);
  }

  private panning(start: Pointer): Drag {
    let last = start.screen;
    const move = ({ screen }: Pointer): void => {
      this.context.stage.pan(screen.x - last.x, screen.y - last.y);
      last = screen;
    };
    return { move, end: move };
  }
}
