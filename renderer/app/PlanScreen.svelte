<script lang="ts">
  import Canvas from '../canvas/Canvas.svelte';
  import ToolRail from '../canvas/ToolRail.svelte';
  import Inspector from '../inspector/Inspector.svelte';
  import ResultsPanel from '../results/ResultsPanel.svelte';
  import StatusBar from '../results/StatusBar.svelte';
  import type { Workspace } from './workspace.svelte';

  const { workspace }: { workspace: Workspace } = $props();
  let resultsHeight = $state(Math.round(Math.max(190, innerHeight * 0.26)));

  function resize({ currentTarget, pointerId, movementY }: PointerEvent & { currentTarget: HTMLElement }): void {
    if (currentTarget.hasPointerCapture(pointerId))
      resultsHeight = Math.max(36, Math.min(innerHeight - 260, resultsHeight - movementY));
  }
</script>

<div class="screen" style:grid-template-rows="minmax(0, 1fr) min({resultsHeight}px, 100vh - 260px) auto">
  <ToolRail gestures={workspace.gestures} />
  <Canvas {workspace} />
  <div class="inspector"><Inspector {workspace} /></div>
  <div class="results">
    <div
      class="grip"
      role="presentation"
      onpointerdown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onpointermove={resize}
    ></div>
    <ResultsPanel {workspace} />
  </div>
  <div class="status"><StatusBar {workspace} /></div>
</div>

<style>
  .screen {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) 336px;
    height: 100%;
  }
  .inspector {
    display: grid;
    grid-area: 1 / 3 / 3;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }
  .results {
    position: relative;
    grid-column: 2;
    border-top: 1px solid var(--line);
  }
  .grip {
    position: absolute;
    inset: -4px 0 auto;
    height: 7px;
    cursor: row-resize;
  }
  .status {
    grid-column: 1 / -1;
  }
  /* Beside the inspector, a table would lose half of its columns. */
  @media (width < 1240px) {
    .inspector {
      grid-row: 1;
    }
    .results {
      grid-column: 2 / -1;
    }
  }
</style>
