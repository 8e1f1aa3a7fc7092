<script lang="ts">
  import { untrack } from 'svelte';
  import { mainNodes } from '../../src/core/plan/extent';
  import { onFloor } from '../../src/core/plan/floors';
  import type { Point } from '../../src/core/plan/geography';
  import { hearingOutline } from '../../src/core/plan/hearing-reach';
  import {
    getRecord,
    kindOf,
    labelFor,
    NETWORK_KINDS,
    nounOf,
    recordsOf,
    type ItemRef,
  } from '../../src/core/plan/records';
  import { plural } from '../../src/core/text/format';
  import { stack } from '../../src/report/scene/scene';
  import ActionButton from '../app/ActionButton.svelte';
  import { useActions } from '../app/actions';
  import type { Workspace } from '../app/workspace.svelte';
  import BaseMapLayer from '../base-map/BaseMapLayer.svelte';
  import MapReadOut from '../maps/MapReadOut.svelte';
  import { gridStep, wheelZoom } from './camera';
  import { CanvasKeys } from './canvas-keys.svelte';
  import ContextMenu from './ContextMenu.svelte';
  import FloorSwitcher from './FloorSwitcher.svelte';
  import Legend from './Legend.svelte';
  import Overlay from './Overlay.svelte';
  import SceneLayers from './SceneLayers.svelte';
  import ToolHint from './ToolHint.svelte';
  import ViewControls from './ViewControls.svelte';

  const { workspace }: { workspace: Workspace } = $props();
  const { editor, stage, gestures } = $derived(workspace);
  const actions = useActions();
  const keys = untrack(() => new CanvasKeys(workspace));

  let frame: HTMLElement;
  let menu = $state.raw<{ at: Point; items: ItemRef[] } | null>(null);
  let focusedByPointer = $state(false);
  let overItem = $state(false);
  let mapProblem = $state<string>();

  const gridPixels = $derived(gridStep(stage.view) * stage.view.scale);
  const { nodes } = $derived(onFloor(editor.committed, stage.floor));
  const farOff = $derived(nodes.length - mainNodes(nodes).length);
  const isEmpty = $derived(
    !editor.plan.images.length &&
      !editor.plan.floors &&
      NETWORK_KINDS.every((kind) => !recordsOf(editor.plan, kind).length),
  );
  const carrierSense = $derived(
    editor.only?.kind === 'link' && stage.mode === 'layout'
      ? hearingOutline(editor.plan, getRecord(editor.plan, 'link', editor.only.id))
      : [],
  );
  const reach = $derived({
    key: 'carrier-sense',
    item: null,
    outline: carrierSense,
    colour: 'accent',
    tint: 0,
    dashed: true,
  });
  const scene = $derived(carrierSense.length ? stack(workspace.scene, { areas: [reach] }) : workspace.scene);

  $effect(() => {
    if (gestures.toolName !== 'select') frame.focus({ preventScroll: true });
  });

  function screenOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = frame.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function onpointerdown(event: PointerEvent): void {
    // Taking the focus first enters a half-typed field for the item that it belongs to.
    frame.focus({ preventScroll: true });
    focusedByPointer = true;
    keys.hideCrosshair();
    if (event.button > 1) return;
    frame.setPointerCapture(event.pointerId);
    gestures.press(gestures.pointerAt(screenOf(event), event.shiftKey), event.button === 1);
  }

  function onpointermove(event: PointerEvent): void {
    const pointer = gestures.pointerAt(screenOf(event), event.shiftKey);
    gestures.move(pointer);
    if (!event.buttons)
      overItem = pointer
        .items()
        .flat()
        .some(({ kind }) => kind !== 'cell' && kindOf(kind).geometry?.type !== 'area');
  }

  function onwheel(event: WheelEvent): void {
    event.preventDefault();
    stage.zoom(wheelZoom(event), screenOf(event));
  }

  function oncontextmenu(event: MouseEvent): void {
    event.preventDefault();
    gestures.abandon();
    const byMouse = event.button === 2 || event.ctrlKey;
    const at = byMouse ? screenOf(event) : (keys.crosshair ?? { x: stage.view.width / 2, y: stage.view.height / 2 });
    const items = byMouse || keys.crosshair ? gestures.pointerAt(at).items().flat() : [];
    if ((byMouse || items.length) && !items.some((item) => editor.isSelected(item))) editor.select(items.slice(0, 1));
    const { left, top } = frame.getBoundingClientRect();
    menu = { at: { x: left + at.x, y: top + at.y }, items };
  }

  function onkeydown(event: KeyboardEvent): void {
    if (keys.press(event)) event.preventDefault();
  }
</script>

<div class="canvas">
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class="frame"
    class:placing={gestures.toolName !== 'select'}
    class:no-ring={focusedByPointer}
    class:over-item={overItem}
    role="application"
    aria-label="Plan canvas"
    aria-describedby="canvas-keys"
    tabindex="0"
    bind:this={frame}
    {onpointerdown}
    {onpointermove}
    onpointerup={(event) => gestures.release(gestures.pointerAt(screenOf(event), event.shiftKey))}
    onpointercancel={() => gestures.abandon()}
    {onwheel}
    {oncontextmenu}
    {onkeydown}
    onkeyup={() => keys.release()}
    onblur={() => ((focusedByPointer = false), keys.release())}
  >
    {#if stage.mode === 'layout'}
      <BaseMapLayer
        map={workspace.baseMap}
        plan={editor.committed}
        view={stage.view}
        onproblem={(text) => (mapProblem = text)}
      />
    {/if}
    <div
      class="grid"
      hidden={workspace.baseMap.painter !== null && stage.mode === 'layout' && !mapProblem && !stage.snaps}
      style:background-size="{gridPixels}px {gridPixels}px"
      style:transform="translate({(stage.view.pan.x - gridPixels / 2) % gridPixels}px, {(stage.view.pan.y -
        gridPixels / 2) %
        gridPixels}px)"
      style:inset="{-2 * gridPixels}px"
    ></div>
    <SceneLayers
      {scene}
      emphasis={workspace.emphasis}
      view={stage.view}
      hook="data-cytoscape"
      onresize={(width, height) => stage.resize(width, height)}
    />
    <Overlay {workspace} crosshair={keys.crosshair} />
    {#if workspace.map.shown}<MapReadOut
        maps={[workspace.map.shown.map]}
        view={stage.view}
        crosshair={keys.crosshair}
      />{/if}
  </div>
  <p id="canvas-keys" hidden>
    Square brackets go from item to item. Arrows nudge the selection, or move a crosshair that Enter clicks with.
  </p>
  <p class="spoken" role="status">
    {editor.only
      ? `${nounOf(editor.only.kind)} ${labelFor(editor.committed, editor.only.kind, editor.only.id)} selected`
      : ''}
  </p>

  {#if isEmpty && gestures.toolName === 'select'}
    <div class="empty layer">
      <h2>Lay out a network</h2>
      <p>Draw links to see how they share the air, or cells to see how many calls they block.</p>
      <div>
        <ActionButton id="tool-link" label="Draw a link" primary />
        <ActionButton id="tool-cell" label="Place a cell" />
        <ActionButton id="tool-wall" />
        <ActionButton id="generate-cells" />
        <ActionButton id="import" />
      </div>
    </div>
  {/if}
  <div class="top" class:two-rows={stage.floors.length}>
    <FloorSwitcher {workspace} />
    <div class="notices">
      {#if farOff && gestures.toolName === 'select'}
        <p class="notice">
          {plural(farOff, 'node')} outside the main area.
          <button class="link-button" onclick={() => stage.fitAll()}>Show all</button>
        </p>
      {/if}
      {#if mapProblem}
        <p class="notice" role="status" aria-label="Base map">
          {mapProblem}
          {#if workspace.baseMap.state.choice?.type === 'archive'}<button
              class="link-button"
              onclick={() => workspace.baseMap.refresh()}
            >
              Try again
            </button> ·{/if}
          <button class="link-button" onclick={() => actions['base-map'].run()}>Change…</button>
        </p>
      {/if}
      <ToolHint {workspace} />
    </div>
    <ViewControls {workspace} />
  </div>
  <Legend {workspace} />
  {#if menu}<ContextMenu {editor} {...menu} onclose={() => ((menu = null), frame.focus())} />{/if}
</div>

<style>
  .canvas {
    position: relative;
    min-width: 0;
    overflow: clip;
  }
  .frame,
  .layer {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .frame {
    touch-action: none;
    user-select: none;
  }
  .frame:focus-visible {
    outline-width: 1px;
  }
  .frame.no-ring {
    outline: none;
  }
  .layer {
    pointer-events: none;
  }
  .grid {
    position: absolute;
    background-image: radial-gradient(color-mix(in srgb, var(--line-strong) 65%, transparent) 0.7px, transparent 1.1px);
    will-change: transform;
  }
  .placing {
    cursor: crosshair;
  }
  .over-item {
    cursor: pointer;
  }
  .empty h2 {
    color: var(--ink);
    font-size: 17px;
  }
  .empty div {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 8px;
    margin-top: 8px;
    color: var(--ink);
    pointer-events: auto;
  }
  .top {
    position: absolute;
    inset: 10px 10px auto;
    display: flex;
    align-items: flex-start;
    gap: 8px;
    pointer-events: none;
  }
  .notices {
    display: grid;
    justify-items: start;
    gap: 6px;
  }
  .two-rows {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    justify-items: start;
    row-gap: 6px;
  }
  .two-rows .notices {
    grid-area: 2 / 1 / 3 / 3;
  }
  /* Beside the view's controls, a hint would be a column of single words. */
  @media (width < 1180px) {
    .top {
      display: grid;
      grid-template-columns: minmax(0, 1fr) auto;
      row-gap: 6px;
    }
    .notices {
      grid-area: 2 / 1 / 3 / 3;
    }
  }
  .notice {
    max-width: 560px;
    overflow-wrap: anywhere;
    padding: 6px 10px;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--panel);
    color: var(--muted);
    font-size: 12px;
    pointer-events: auto;
  }
  .spoken {
    position: absolute;
    clip-path: inset(50%);
  }
</style>
