<script lang="ts">
  import { Maximize, Minus, Plus } from '@lucide/svelte';
  import type { Box } from '../../src/core/plan/extent';
  import type { Plan } from '../../src/core/plan/schema';
  import type { LegendEntry } from '../../src/report/charts/scales';
  import { attachSurface } from './attach-surface.svelte';
  import { fitted, panned, wheelZoom, zoomed, type View } from './camera';
  import type { Emphasis } from './emphasis';
  import Keys from './Keys.svelte';
  import type { Picture } from './picture';
  import Underlay from './Underlay.svelte';

  interface Props {
    label: string;
    /** For the picture that lies under it. */
    plan: Plan;
    picture: Picture;
    /** What is in view until the user pans or zooms. */
    frame: Box;
    legends: { title: string; entries: LegendEntry[] }[];
    emphasis?: Emphasis;
    /** Views of one size that share this move together. */
    camera?: Pick<View, 'scale' | 'pan'> | null;
  }
  let { label, plan, picture, frame, legends, emphasis = new Map(), camera = $bindable(null) }: Props = $props();

  const KEY_PANS: Partial<Record<string, [number, number]>> = {
    ArrowLeft: [60, 0],
    ArrowRight: [-60, 0],
    ArrowUp: [0, 60],
    ArrowDown: [0, -60],
  };
  const MARGIN = 36;
  let backdrop: HTMLCanvasElement;
  let size = $state.raw({ width: 0, height: 0 });
  let grip: { x: number; y: number } | null = null;
  const view = $derived(
    camera ? { ...camera, ...size } : fitted({ scale: 1, pan: { x: 0, y: 0 }, ...size }, frame, MARGIN),
  );
  const content = $derived({ picture, emphasis, hearing: [] });
  const surface = attachSurface({
    backdrop: () => backdrop,
    content: () => content,
    view: () => view,
    onresize: (width, height) => (size = { width, height }),
  });

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    grip = { x: event.clientX, y: event.clientY };
  }

  function onpointermove({ clientX: x, clientY: y }: PointerEvent): void {
    if (!grip) return;
    camera = panned(view, x - grip.x, y - grip.y);
    grip = { x, y };
  }

  function onwheel(event: WheelEvent & { currentTarget: HTMLElement }): void {
    event.preventDefault();
    const { left, top } = event.currentTarget.getBoundingClientRect();
    camera = zoomed(view, wheelZoom(event), { x: event.clientX - left, y: event.clientY - top });
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = KEY_PANS[event.key];
    if (!step) return;
    event.preventDefault();
    camera = panned(view, ...step);
  }
</script>

<div class="view">
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class="frame"
    role="application"
    aria-label={label}
    tabindex="0"
    {onpointerdown}
    {onpointermove}
    onlostpointercapture={() => (grip = null)}
    {onwheel}
    {onkeydown}
  >
    <Underlay {plan} {view} />
    <canvas class="layer" bind:this={backdrop}></canvas>
    <div class="layer" data-plan-view {@attach surface}></div>
  </div>
  <div class="controls">
    <button
      type="button"
      class="icon-button"
      aria-label="Zoom in"
      title="Zoom in"
      onclick={() => (camera = zoomed(view, 1.5))}
    >
      <Plus size={15} />
    </button>
    <button
      type="button"
      class="icon-button"
      aria-label="Zoom out"
      title="Zoom out"
      onclick={() => (camera = zoomed(view, 1 / 1.5))}
    >
      <Minus size={15} />
    </button>
    <button
      type="button"
      class="icon-button"
      aria-label="Fit to view"
      title="Fit to view"
      onclick={() => (camera = null)}
    >
      <Maximize size={15} />
    </button>
  </div>
  {#if size.width}<Keys scale={view.scale} {legends} />{/if}
</div>

<style>
  .view {
    position: relative;
    overflow: clip;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--ground);
  }
  .frame,
  .layer {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .frame {
    cursor: grab;
    touch-action: none;
    user-select: none;
  }
  .layer {
    pointer-events: none;
  }
  .controls {
    position: absolute;
    top: 6px;
    right: 6px;
    display: flex;
    border: 1px solid var(--line);
    border-radius: 7px;
    background: var(--panel);
  }
  .icon-button {
    width: 26px;
    height: 26px;
  }
</style>
