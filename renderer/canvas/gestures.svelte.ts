import { distanceBetween, type Point } from '../../src/core/plan/geography';
import type { Editor } from '../project/editor.svelte';
import { toPlace } from './camera';
import { itemsAt } from './picking';
import type { Picture } from './picture';
import type { Stage } from './stage.svelte';
import { areaTool, cellTool, groupTool, nodeTool } from './tools/placing-tools';
import { selectTool } from './tools/select-tool';
import type { Drag, Pointer, Sketch, Tool, ToolContext } from './tools/tool';
import { demandTool, linkTool, rulerTool, scaleTool } from './tools/two-point-tools';

const TOOLS = {
  select: selectTool,
  node: nodeTool,
  link: linkTool,
  cell: cellTool,
  group: groupTool,
  area: areaTool,
  demand: demandTool,
  ruler: rulerTool,
};
export type ToolName = keyof typeof TOOLS | 'scale';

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

  constructor(editor: Editor, stage: Stage, picture: () => Picture) {
    this.context = {
      editor,
      stage,
      picture,
      sketch: (sketch) => (this.sketch = sketch),
      done: () => this.use('select'),
    };
    this.tool = selectTool(this.context);
  }

  pointerAt(screen: Point, shift = false): Pointer {
    const { stage, picture } = this.context;
    const { view } = stage;
    return { screen, shift, place: stage.snap(toPlace(view, screen)), items: () => itemsAt(picture(), view, screen) };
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
    this.tool = toolName === 'scale' ? scaleTool(context, (ends) => (this.measured = ends)) : TOOLS[toolName](context);
  }

  /** Backs out one level: the gesture, then the tool, then the selection. */
  escape(): void {
    if (this.phase.name !== 'idle' || this.sketch) this.abandon();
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
