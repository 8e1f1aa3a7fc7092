<script lang="ts">
  import { formatDistance } from '../../src/core/text/format';
  import { roundLength } from '../../src/report/charts/scales';
  import type { Legend } from '../../src/report/scene/scene';
  import LegendKeys from './LegendKeys.svelte';

  interface Props {
    /** Pixels a metre. */
    scale: number;
    legends?: Legend[];
    note?: string;
    /** The base map's attribution. */
    credit?: string;
  }
  const { scale, legends = [], note, credit }: Props = $props();
  const metres = $derived(roundLength(110 / scale));
</script>

<div class="legend">
  <div class="scale" style:width="{metres * scale}px">{formatDistance(metres)}</div>
  <div class="keys">
    <LegendKeys {legends} {note} />
    {#if credit}<p class="credit">Map: {credit}</p>{/if}
  </div>
</div>

<style>
  .legend {
    position: absolute;
    inset: auto 10px 8px;
    display: flex;
    align-items: flex-end;
    justify-content: space-between;
    gap: 12px;
    color: var(--muted);
    font-size: 11px;
    pointer-events: none;
  }
  .keys {
    display: grid;
    justify-items: end;
    gap: 2px;
  }
  .credit {
    padding: 1px 6px;
    border-radius: 4px;
    background: var(--ground);
    font-size: 10px;
    overflow-wrap: anywhere;
  }
  .scale {
    flex: none;
    margin: 4px;
    border-bottom: 2px solid var(--muted);
    text-align: center;
    white-space: nowrap;
  }
</style>
