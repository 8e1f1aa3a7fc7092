<script lang="ts">
  import { tick, untrack } from 'svelte';
  import { mainNodes } from '../../src/core/plan/extent';
  import { plural } from '../../src/core/text/format';
  import { roundLength } from '../../src/report/charts/scales';
  import ActionButton from '../app/ActionButton.svelte';
  import type { Desk } from '../app/desk.svelte';
  import { currentTheme } from '../ui/theme.svelte';
  import { toScreen } from './camera';
  import Legend from './Legend.svelte';
  import { Surface } from './surface';
  import ToolHint from './ToolHint.svelte';

  const { desk }: { desk: Desk } = $props();
  const { editor, stage, gestures } = $derived(desk);

  let surface = $state.raw<Surface>();
  const gridPixels = $derived(roundLength(60 / stage.view.scale) * stage.view.scale);
  const rubberBand = $derived(gestures.rubberBand?.map((point) => toScreen(stage.view, point)));
  const farOff = $derived(editor.committed.nodes.length - mainNodes(editor.committed.nodes).length);

  function attachSurface(container: HTMLElement): () => void {
    const made = untrack(() => new Surface(container, editor, stage, gestures));
    const observer = new ResizeObserver(() => stage.resize(container.clientWidth, container.clientHeight));
    observer.observe(container);
    surface = made;
    return () => {
      observer.disconnect();
      made.destroy();
    };
  }

  $effect(() => {
    const [drawn, view] = [surface, stage.view];
    untrack(() => drawn?.look(view));
  });
  $effect(() => {
    const [drawn, content] = [
      surface,
      { plan: editor.plan, evaluation: desk.results?.evaluation, selection: editor.selection },
    ];
    untrack(() => drawn?.show(content));
  });
  $effect(() => {
    currentTheme();
    // The page takes its new colours in the same round of updates.
    void tick().then(() => surface?.restyle());
  });
</script>

<div
  class="frame"
  style:background-size="{gridPixels}px {gridPixels}px"
  style:background-position="{(stage.view.pan.x - gridPixels / 2) % gridPixels}px {(stage.view.pan.y - gridPixels / 2) %
    gridPixels}px"
>
  <div class="surface" data-tool={gestures.tool} role="img" aria-label="Plan canvas" {@attach attachSurface}></div>
  {#if rubberBand}
    {@const [from, to] = rubberBand}
    <svg aria-hidden="true">
      <line x1={from.x} y1={from.y} x2={to.x} y2={to.y} /><circle cx={from.x} cy={from.y} r="5" />
    </svg>
  {/if}
  {#if !editor.plan.nodes.length && gestures.tool === 'select'}
    <div class="empty">
      <h2>Lay out a network</h2>
      <p>Draw links to see how they share the air, or cells to see how many calls they block.</p>
      <div>
        <ActionButton id="tool-link" label="Draw a link" primary />
        <ActionButton id="tool-cell" label="Place a cell" />
        <ActionButton id="import" />
      </div>
    </div>
  {/if}
  {#if farOff && gestures.tool === 'select'}
    <p class="far-off">
      {plural(farOff, 'node')} outside the main area.
      <button class="link-button" onclick={() => stage.fitAll()}>Show all</button>
    </p>
  {/if}
  <ToolHint {editor} {gestures} />
  <Legend plan={editor.plan} scale={stage.view.scale} />
  <div class="zoom">
    <ActionButton id="zoom-in" iconOnly />
    <ActionButton id="zoom-out" iconOnly />
    <ActionButton id="fit" iconOnly />
  </div>
</div>

<style>
  .frame {
    position: relative;
    min-width: 0;
    overflow: hidden;
    background-image: radial-gradient(color-mix(in srgb, var(--line-strong) 65%, transparent) 0.7px, transparent 1.1px);
  }
  .surface,
  svg,
  .empty {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .surface {
    z-index: 0;
  }
  .surface:not([data-tool='select']) {
    cursor: crosshair;
  }
  .surface:global(.over-item) {
    cursor: pointer;
  }
  svg {
    fill: var(--accent);
    pointer-events: none;
  }
  line {
    stroke: var(--accent);
    stroke-width: 2;
    stroke-dasharray: 6 4;
  }
  .empty h2 {
    color: var(--ink);
    font-size: 17px;
  }
  .empty div {
    display: flex;
    gap: 8px;
    margin-top: 8px;
  }
  .zoom,
  .far-off {
    position: absolute;
    top: 10px;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--panel);
  }
  .zoom {
    right: 10px;
    display: grid;
  }
  .far-off {
    left: 10px;
    padding: 4px 10px;
    color: var(--muted);
    font-size: 12px;
  }
</style>
