<script lang="ts">
  import { formatDistance } from '../../src/core/text/format';
  import { BLOCKING_STEPS, roundLength } from '../../src/report/charts/scales';
  import type { Desk } from '../app/desk.svelte';
  import { ROLES } from './emphasis';

  const { desk }: { desk: Desk } = $props();
  const { editor, stage } = $derived(desk);

  const metres = $derived(roundLength(110 / stage.view.scale));
  const roles = $derived(
    [...new Set(desk.emphasis.values())].flatMap((role) => (role === 'chosen' ? [] : [ROLES[role]])),
  );
  const legends = $derived(
    [
      { title: 'Selection', entries: roles },
      { title: desk.colouring.title, entries: editor.plan.links.length ? desk.colouring.entries : [] },
      { title: 'Cell blocking', entries: editor.plan.cells.length && stage.mode === 'layout' ? BLOCKING_STEPS : [] },
    ].filter(({ entries }) => entries.length),
  );
</script>

<div class="legend">
  <div class="scale" style:width="{metres * stage.view.scale}px">{formatDistance(metres)}</div>
  <div class="keys" role="group" aria-label="Legend">
    {#if stage.mode === 'contention'}
      <p>
        A line joins links that block each other. An arrow points at a link that is blocked one way.{desk.graph.answer
          ?.result.complete === false
          ? ' Only the first 20,000 pairs are drawn.'
          : ''}
      </p>
    {/if}
    {#each legends as { title, entries } (title)}
      <p>
        <b>{title}</b>{#each entries as { colour, label } (label)}<span>
            <i style:background={colour}></i>{label}
          </span>{/each}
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
    gap: 12px;
    color: var(--muted);
    font-size: 11px;
    pointer-events: none;
  }
  .keys {
    display: grid;
    justify-items: end;
  }
  p {
    display: flex;
    flex-wrap: wrap;
    justify-content: flex-end;
    gap: 0 10px;
    padding: 2px 6px;
    border-radius: 4px;
    background: var(--ground);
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
    flex: none;
    margin: 4px;
    border-bottom: 2px solid var(--muted);
    text-align: center;
  }
</style>
