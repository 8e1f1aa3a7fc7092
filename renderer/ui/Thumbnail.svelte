<script lang="ts">
  import { extentOf } from '../../src/core/plan/extent';
  import { getRecord } from '../../src/core/plan/records';
  import type { Plan } from '../../src/core/plan/schema';
  import { footprintOf } from '../../src/core/plan/shapes';
  import { footprintPath } from '../../src/report/charts/paths';
  import { GROUP_COLOUR } from '../../src/report/charts/scales';
  import { fitted, toScreen, zoomed } from '../canvas/camera';
  import { hubOf } from '../canvas/picture';

  const { plan }: { plan: Plan } = $props();
  const SIZE = { width: 220, height: 130 };
  const view = $derived(zoomed(fitted({ scale: 1, pan: { x: 0, y: 0 }, ...SIZE }, extentOf(plan, plan.nodes)), 1.6));
  const at = (id: string): { x: number; y: number } => toScreen(view, getRecord(plan, 'node', id));
</script>

<svg viewBox="0 0 {SIZE.width} {SIZE.height}" aria-hidden="true">
  {#each plan.cells as cell (cell.id)}
    {@const footprint = footprintOf(plan, cell)}
    <path class="cell" d={footprintPath({ ...footprint, ...at(cell.node), radius: footprint.radius * view.scale })} />
  {/each}
  {#each plan.groups as group (group.id)}
    {@const hub = toScreen(view, hubOf(plan, group.nodes))}
    {#each group.nodes as id (id)}<line
        x1={hub.x}
        y1={hub.y}
        x2={at(id).x}
        y2={at(id).y}
        stroke={GROUP_COLOUR}
      />{/each}
  {/each}
  {#each plan.links as { id, from, to } (id)}<line
      class="link"
      x1={at(from).x}
      y1={at(from).y}
      x2={at(to).x}
      y2={at(to).y}
    />{/each}
  {#each plan.nodes as { id } (id)}<circle cx={at(id).x} cy={at(id).y} r={plan.nodes.length > 60 ? 1 : 3} />{/each}
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    fill: var(--ink);
  }
  .cell {
    fill: var(--accent);
    fill-opacity: 0.12;
    stroke: var(--accent);
    stroke-opacity: 0.6;
  }
  .link {
    stroke: var(--accent);
    stroke-width: 2.5;
  }
</style>
