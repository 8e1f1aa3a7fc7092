<script lang="ts">
  import { caseText, valuesText } from '../../src/core/analysis/present/study-tables';
  import type { StudyResult } from '../../src/core/analysis/studies/result';
  import type { StudyPoint } from '../../src/core/analysis/studies/run';
  import { distanceBetween } from '../../src/core/plan/geography';
  import { PALETTES } from '../../src/report/charts/palette';
  import type { StudyChart } from '../../src/report/charts/study/chart';
  import { currentTheme } from '../ui/theme.svelte';

  const { result, onpick }: { result: StudyResult; onpick: (point: StudyPoint) => void } = $props();

  const CARD_PADDING = 30;
  let width = $state(0);
  let library = $state.raw<typeof import('../../src/report/charts/study/study-charts')>();
  void import('../../src/report/charts/study/study-charts').then((loaded) => (library = loaded));
  const charts = $derived(
    library && width ? library.drawStudy(result, PALETTES[currentTheme()], width - CARD_PADDING) : [],
  );
  let hovered = $state.raw<{ chart: StudyChart; spot: StudyChart['spots'][number] } | null>(null);

  function nearestSpot(
    chart: StudyChart,
    event: MouseEvent & { currentTarget: HTMLElement },
  ): StudyChart['spots'][number] {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const pointer = { x: event.clientX - left, y: event.clientY - top };
    return chart.spots.reduce((best, spot) =>
      distanceBetween(spot, pointer) < distanceBetween(best, pointer) ? spot : best,
    );
  }
</script>

<div class="charts" bind:clientWidth={width}>
  {#each charts as chart, index (index)}
    <figure class="card">
      <h3>{chart.title}</h3>
      <!-- The table below offers the same points to the keyboard. -->
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_noninteractive_element_interactions -->
      <div
        class="chart"
        role="img"
        aria-label="Chart of {chart.title}"
        onpointermove={(event) => (hovered = { chart, spot: nearestSpot(chart, event) })}
        onpointerleave={() => (hovered = null)}
        onclick={(event) => onpick(nearestSpot(chart, event).point)}
      >
        <!-- eslint-disable-next-line svelte/no-at-html-tags -- Markup: everything put into it is escaped. -->
        {@html chart.svg.source}
        {#if hovered?.chart === chart}
          {@const { x, y, point } = hovered.spot}
          <i style:left="{x}px" style:top="{y}px"></i>
          <div class="tip" class:leftward={x > width / 2} class:upward={y > 80} style:left="{x}px" style:top="{y}px">
            <b>{caseText(result, point)}</b>
            {#each valuesText(result, point) as line, row (row)}<span>{line}</span>{/each}
            <span class="muted">Click to open</span>
          </div>
        {/if}
      </div>
    </figure>
  {/each}
</div>

<style>
  .charts {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 12px;
  }
  figure {
    margin: 0;
    overflow: visible;
  }
  .chart {
    position: relative;
    cursor: pointer;
  }
  .chart :global(svg) {
    display: block;
  }
  i,
  .tip {
    position: absolute;
    pointer-events: none;
  }
  i {
    width: 13px;
    height: 13px;
    border: 2px solid var(--ink);
    border-radius: 50%;
    box-shadow: 0 0 0 1.5px var(--panel);
    translate: -50% -50%;
  }
  .tip {
    --across: 12px;
    --down: 8px;
    z-index: 1;
    display: grid;
    width: max-content;
    max-width: 280px;
    padding: 6px 10px;
    border: 1px solid var(--line);
    border-radius: 6px;
    background: var(--panel);
    box-shadow: var(--shadow);
    font-size: 12px;
    translate: var(--across) var(--down);
  }
  .leftward {
    --across: calc(-100% - 12px);
  }
  .upward {
    --down: calc(-100% - 8px);
  }
</style>
