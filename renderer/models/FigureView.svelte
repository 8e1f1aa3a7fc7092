<script lang="ts">
  import type { Figure } from '../../src/core/models/figures';
  import { PALETTES } from '../../src/report/charts/palette';
  import { currentTheme } from '../ui/theme.svelte';

  const { figure }: { figure: Figure } = $props();

  let width = $state(0);
  let charts = $state.raw<typeof import('../../src/report/charts/figure')>();
  // The chart library is large, and most launches never need it.
  void import('../../src/report/charts/figure').then((loaded) => (charts = loaded));
  const svg = $derived(charts && width ? charts.drawFigure(figure, PALETTES[currentTheme()], width).source : '');
</script>

<figure class="card">
  <h3>{figure.title}</h3>
  <div class={figure.type} role="img" aria-label={figure.title} bind:clientWidth={width}>
    <!-- eslint-disable-next-line svelte/no-at-html-tags -- Markup: everything put into it is escaped. -->
    {@html svg}
  </div>
  {#if figure.type === 'diagram'}<figcaption class="muted">{figure.caption}</figcaption>{/if}
</figure>

<style>
  figure {
    margin: 0;
  }
  .plot {
    height: 280px;
    overflow: hidden;
  }
  .diagram {
    padding: 4px 0;
  }
  .diagram :global(svg) {
    display: block;
    max-width: 100%;
    height: auto;
    margin: auto;
  }
  figcaption {
    font-size: 12px;
  }
</style>
