<script lang="ts">
  import type { Plan } from '../../src/core/plan/schema';
  import { formatDistance } from '../../src/core/text/format';
  import { legendsFor, roundLength } from '../../src/report/charts/scales';

  const { plan, scale }: { plan: Plan; scale: number } = $props();
  const metres = $derived(roundLength(110 / scale));
</script>

<div class="legend">
  <div class="scale" style:width="{metres * scale}px">{formatDistance(metres)}</div>
  <div>
    {#each legendsFor(plan) as { title, entries } (title)}
      <p>
        <b>{title}</b>
        {#each entries as { colour, label } (label)}<span><i style:background={colour}></i>{label}</span>{/each}
      </p>
    {/each}
  </div>
</div>

<style>
  .legend {
    position: absolute;
    inset: auto 10px 8px;
    display: flex;
    align-items: flex-end;
    justify-content: space-between;
    color: var(--muted);
    font-size: 11px;
    white-space: nowrap;
    pointer-events: none;
  }
  p {
    display: flex;
    justify-content: flex-end;
    gap: 10px;
    padding: 2px 6px;
    border-radius: 4px;
    background: color-mix(in srgb, var(--ground) 88%, transparent);
  }
  b {
    font-weight: 600;
  }
  i {
    display: inline-block;
    width: 12px;
    height: 8px;
    margin-right: 4px;
    border-radius: 2px;
  }
  .scale {
    margin: 4px;
    border-bottom: 2px solid var(--muted);
    text-align: center;
  }
</style>
