<script lang="ts">
  import type { EvaluatedPlan, InputChange } from '../../src/core/analysis/compare';
  import { boxAround, extentOf, mainNodes, type Box } from '../../src/core/plan/extent';
  import { floorsOf, floorsOfItem, groundFloorOf, onFloor } from '../../src/core/plan/floors';
  import { pointsOf, pointsOfItems } from '../../src/core/plan/geometry';
  import { keyOf, type ItemRef } from '../../src/core/plan/records';
  import { withAnchors } from '../../src/core/plan/references';
  import { plural } from '../../src/core/text/format';
  import { alignedWith, differenceScene, withFloorsOf } from '../../src/report/scene/difference';
  import type { Emphasis } from '../../src/report/scene/emphasis';
  import { layoutScene } from '../../src/report/scene/layout';
  import { stack } from '../../src/report/scene/scene';
  import { withoutNamesInside } from '../../src/report/scene/shape-layer';
  import type { View } from '../../src/report/scene/view';
  import FloorSelect from '../canvas/FloorSelect.svelte';
  import LegendKeys from '../canvas/LegendKeys.svelte';
  import PlanView from '../canvas/PlanView.svelte';
  import { ComparedMaps } from '../maps/compared-maps.svelte';
  import MapSelect from '../maps/MapSelect.svelte';

  interface Props {
    sides: EvaluatedPlan[];
    labels: string[];
    changes: InputChange[];
    overlaid: boolean;
    /** The item to show and to mark. */
    picked: ItemRef | null;
  }
  const { sides, labels, changes, overlaid, picked }: Props = $props();

  /** With more nodes than this, a picked item is too small to find without zooming in. */
  const CROWD = 40;
  const [before, after] = $derived(sides.map(({ plan }) => plan));
  const plans = $derived([withFloorsOf(alignedWith(before, after), after), withFloorsOf(after, before)]);
  const floors = $derived(floorsOf(plans[1]));
  const floorsOfChange = (item: ItemRef): string[] =>
    item.kind === 'floor' ? [item.id] : [...new Set([plans[1], plans[0]].flatMap((plan) => floorsOfItem(plan, item)))];
  const changedFloors = $derived(
    floors.length ? changes.flatMap(({ kind, id }) => (kind === 'plan' ? [] : floorsOfChange({ kind, id }))) : [],
  );
  const countOn = (floor: string): number => changedFloors.filter((each) => each === floor).length;
  let floor = $derived(
    (picked && floorsOfChange(picked).at(0)) ?? floors.find(({ id }) => countOn(id))?.id ?? groundFloorOf(plans[1]),
  );
  const compared = new ComparedMaps(
    () => plans.map((plan, side) => ({ plan, evaluation: sides[side].evaluation })),
    () => floor,
  );
  const scenes = $derived(
    plans.map((plan, side) =>
      stack(withoutNamesInside(layoutScene(plan, sides[side].evaluation, { floor })), compared.maps[side]?.layer ?? {}),
    ),
  );
  /** Those of both sides, under them: inside a small view they would cover the plan. */
  const legends = $derived.by(() => {
    const all = [...scenes[1].legends, ...scenes[0].legends];
    return [...new Set(all.map(({ title }) => title))].map((title) => {
      const entries = all.flatMap((legend) => (legend.title === title ? legend.entries : []));
      return {
        title,
        entries: entries.filter(({ label }, index) => entries.findIndex((each) => each.label === label) === index),
      };
    });
  });
  const emphasis: Emphasis = $derived(new Map(picked ? [[keyOf(picked), 'chosen']] : []));
  const frame = $derived.by((): Box => {
    const near =
      picked && plans[1].nodes.length > CROWD
        ? plans.flatMap((plan) => pointsOfItems(plan, withAnchors(plan, [picked])))
        : [];
    if (near.length) return boxAround(near.map(({ x, y }) => ({ x, y, radius: 60 })));
    const drawn = plans.map((plan) => onFloor(plan, floor)).filter((plan) => plan.underlay ?? pointsOf(plan).length);
    const boxes = drawn.map((plan) => extentOf(plan, mainNodes(plan.nodes)));
    return boxAround(
      boxes.flatMap(({ west, south, east, north }) => [
        { x: west, y: south },
        { x: east, y: north },
      ]),
    );
  });
  let camera = $state.raw<Pick<View, 'scale' | 'pan'> | null>(null);
  $effect(() => {
    // A new frame takes the view back from the user.
    void [frame, overlaid];
    camera = null;
  });
</script>

{#snippet floorSelect()}
  <FloorSelect
    {floors}
    {floor}
    noteOf={(id) => (countOn(id) ? ` (${plural(countOn(id), 'change')})` : '')}
    onchange={(id) => (floor = id)}
  />
{/snippet}

<div class="plans">
  {#if overlaid}
    <PlanView
      label="Overlay"
      plan={plans[1]}
      scene={stack(differenceScene(plans[0], plans[1], changes, floor), compared.difference)}
      maps={compared.maps.flatMap((drawn) => drawn?.map ?? [])}
      {frame}
      {emphasis}
      bind:camera
    >
      {@render floorSelect()}
    </PlanView>
    <h3 class="truncate">From {labels[0]} to {labels[1]}</h3>
  {:else}
    {#each scenes as scene, side (side)}
      <PlanView
        label={side ? 'Later plan' : 'Earlier plan'}
        plan={plans[side]}
        scene={{ ...scene, legends: [] }}
        maps={compared.maps[side] ? [compared.maps[side].map] : []}
        {frame}
        {emphasis}
        bind:camera
      >
        {@render floorSelect()}
      </PlanView>
      <h3 class="truncate" style:left="calc({50 * side}% + {side ? 12 : 22}px)">{labels[side]}</h3>
    {/each}
  {/if}
  <div class="legends" class:overlaid>
    <MapSelect choice={compared.choice} />
    {#if !overlaid}<LegendKeys {legends} />{/if}
  </div>
</div>

<style>
  .plans {
    position: relative;
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    grid-template-rows: minmax(0, 1fr);
    gap: 0 12px;
    padding: 12px 16px 0;
  }
  .legends {
    display: flex;
    grid-area: 2 / 1 / 3 / 3;
    align-items: center;
    justify-content: space-between;
    gap: 12px;
    padding-top: 4px;
  }
  .legends.overlaid {
    grid-column: 1;
  }
  .legends > :global(:last-child:not(:has(select))) {
    flex: 1;
  }
  h3 {
    position: absolute;
    top: 20px;
    left: 22px;
    max-width: 32%;
    padding: 2px 6px;
    border-radius: 4px;
    background: var(--ground);
    font-size: 12px;
    font-weight: 600;
    pointer-events: none;
  }
</style>
