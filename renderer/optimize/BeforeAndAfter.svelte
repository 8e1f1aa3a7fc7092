<script lang="ts">
  import { coverageMap } from '../../src/core/analysis/maps/coverage-map';
  import { gridOver, mapBox, stepFor } from '../../src/core/analysis/maps/map-grid';
  import { floorsOf } from '../../src/core/plan/floors';
  import type { Plan } from '../../src/core/plan/schema';
  import { mapScene } from '../../src/report/charts/map-drawing';
  import { layoutScene } from '../../src/report/scene/layout';
  import type { Scene } from '../../src/report/scene/scene';
  import { withoutNamesInside } from '../../src/report/scene/shape-layer';
  import type { View } from '../../src/report/scene/view';
  import FloorSelect from '../canvas/FloorSelect.svelte';
  import PlanView from '../canvas/PlanView.svelte';

  const { before, after }: { before: Plan; after: Plan } = $props();

  /** Coarse enough to be worked out in the page without a pause. */
  const PIXELS = 20_000;
  let picked = $state<string>();
  let camera = $state.raw<Pick<View, 'scale' | 'pan'> | null>(null);
  const floors = $derived(floorsOf(after));
  const floor = $derived(picked ?? after.userAreas?.[0].floor ?? floors.at(0)?.id);
  const frame = $derived(mapBox(after, floor));

  function sceneOf(plan: Plan): Scene {
    if (!plan.radios) return layoutScene(plan, undefined, { floor });
    return mapScene(plan, coverageMap(plan, { floor, grid: gridOver(frame, stepFor(frame, PIXELS)) }), floor);
  }
  const [was, is] = $derived([before, after].map((plan) => withoutNamesInside(sceneOf(plan))));
</script>

<div class="sides">
  <figure>
    <figcaption>As it is</figcaption>
    <PlanView label="The plan as it is" plan={before} scene={{ ...was, legends: [] }} {frame} bind:camera />
  </figure>
  <figure>
    <figcaption>Proposed</figcaption>
    <PlanView label="The proposed plan" plan={after} scene={{ ...is, legends: [] }} {frame} bind:camera>
      <FloorSelect {floors} {floor} onchange={(id) => (picked = id)} />
    </PlanView>
  </figure>
  <p>
    {#each is.legends as { title, entries } (title)}
      <b>{title}</b>
      {#each entries as { colour, label } (label)}<span><i style:background={colour}></i>{label}</span>{/each}
    {/each}
  </p>
</div>

<style>
  .sides {
    display: grid;
    grid-template: minmax(0, 1fr) auto / 1fr 1fr;
    gap: 1px;
    height: 100%;
    background: var(--line);
  }
  figure {
    position: relative;
    display: grid;
    min-width: 0;
    margin: 0;
  }
  figcaption {
    position: absolute;
    top: 8px;
    left: 10px;
    z-index: 5;
    font-weight: 600;
  }
  p {
    display: flex;
    flex-wrap: wrap;
    grid-column: 1 / -1;
    gap: 2px 12px;
    padding: 5px 10px;
    background: var(--panel);
    font-size: 12px;
  }
  i {
    display: inline-block;
    width: 14px;
    height: 9px;
    margin-right: 5px;
    border-radius: 2px;
  }
</style>
