<script lang="ts">
  import { Maximize, Minus, Plus } from '@lucide/svelte';
  import type { Snippet } from 'svelte';
  import type { CoverageMap } from '../../src/core/analysis/maps/request';
  import type { Box } from '../../src/core/plan/extent';
  import type { Plan } from '../../src/core/plan/schema';
  import type { Emphasis } from '../../src/report/scene/emphasis';
  import type { Scene } from '../../src/report/scene/scene';
  import { fitted, type View } from '../../src/report/scene/view';
  import { useShell } from '../app/shell.svelte';
  import BaseMapLayer from '../base-map/BaseMapLayer.svelte';
  import MapReadOut from '../maps/MapReadOut.svelte';
  import { panned, wheelZoom, zoomed } from './camera';
  import Keys from './Keys.svelte';
  import SceneLayers from './SceneLayers.svelte';

  interface Props {
    label: string;
    scene: Scene;
    /** Whose place on Earth the base map follows. */
    plan: Plan;
    /** What is in view until the user pans or zooms. */
    frame: Box;
    emphasis?: Emphasis;
    /** Views of one size that share this move together. */
    camera?: Pick<View, 'scale' | 'pan'> | null;
    /** Further controls, such as the choice of a floor. */
    children?: Snippet;
    /** To read out under the pointer. */
    maps?: CoverageMap[];
  }
  let {
    label,
    scene,
    plan,
    frame,
    emphasis = new Map(),
    camera = $bindable(null),
    children,
    maps = [],
  }: Props = $props();

  const KEY_PANS: Partial<Record<string, [number, number]>> = {
    ArrowLeft: [60, 0],
    ArrowRight: [-60, 0],
    ArrowUp: [0, 60],
    ArrowDown: [0, -60],
  };
  const MARGIN = 36;
  const baseMap = useShell().workspace?.baseMap;
  let mapProblem = $state<string>();
  let size = $state.raw({ width: 0, height: 0 });
  let grip: { x: number; y: number } | null = null;
  const view = $derived(camera ? { ...camera, ...size } : fitted(size, frame, MARGIN));
  const BUTTONS = [
    { title: 'Zoom in', Icon: Plus, onclick: () => (camera = zoomed(view, 1.5)) },
    { title: 'Zoom out', Icon: Minus, onclick: () => (camera = zoomed(view, 1 / 1.5)) },
    { title: 'Fit to view', Icon: Maximize, onclick: () => (camera = null) },
  ];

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
    {#if baseMap}<BaseMapLayer map={baseMap} {plan} {view} onproblem={(text) => (mapProblem = text)} />{/if}
    <SceneLayers
      {scene}
      {emphasis}
      {view}
      hook="data-plan-view"
      onresize={(width, height) => (size = { width, height })}
    />
    {#if maps.length}<MapReadOut {maps} {view} />{/if}
  </div>
  <div class="controls">
    {@render children?.()}
    {#each BUTTONS as { title, Icon, onclick } (title)}
      <button type="button" class="icon-button" aria-label={title} {title} {onclick}><Icon size={15} /></button>
    {/each}
  </div>
  {#if size.width}<Keys
      scale={view.scale}
      legends={scene.legends}
      note={mapProblem}
      credit={baseMap?.creditUnder(plan)}
    />{/if}
</div>

<style>
  .view {
    position: relative;
    overflow: clip;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--ground);
  }
  .frame {
    position: absolute;
    inset: 0;
    cursor: grab;
    touch-action: none;
    user-select: none;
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
