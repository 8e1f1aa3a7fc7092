<script lang="ts">
  import { boxAround, extentOf, mainNodes } from '../../src/core/plan/extent';
  import { floorsOf, groundFloorOf, onFloor } from '../../src/core/plan/floors';
  import { findRecord } from '../../src/core/plan/records';
  import type { Plan } from '../../src/core/plan/schema';
  import { plural } from '../../src/core/text/format';
  import { layoutScene } from '../../src/report/scene/layout';
  import { mapMarks } from '../../src/report/scene/scene';
  import { fitted, isInView, toScreen } from '../../src/report/scene/view';
  import FloorSelect from '../canvas/FloorSelect.svelte';
  import Keys from '../canvas/Keys.svelte';
  import Miniature from '../ui/Miniature.svelte';

  interface Props {
    plan: Plan;
    /** The part of the plan that the import brings. The rest is drawn in grey. */
    fresh: Plan;
    far: ReadonlySet<string>;
  }
  const { plan, fresh, far }: Props = $props();

  const MARGIN = 22;
  /** More would add time and no detail. */
  const MAX_DRAWN = 12_000;
  let [width, height] = $state([0, 0]);
  let floor = $derived(
    (fresh.walls?.length === plan.walls?.length ? undefined : fresh.walls?.[0]?.floor) ?? groundFloorOf(plan),
  );

  const scene = $derived.by(() => {
    const whole = layoutScene(plan, undefined, { floor });
    const step = Math.ceil(Math.max(whole.points.length, whole.lines.length) / MAX_DRAWN);
    let count = 0;
    return {
      ...mapMarks(whole, (mark) => (count++ % step && !('points' in mark) ? null : mark)),
      rasters: whole.rasters,
    };
  });
  const frame = $derived.by(() => {
    const near = fresh.nodes.filter(({ id }) => !far.has(id));
    const nodes = [...mainNodes(near), ...mainNodes(plan.nodes.slice(0, plan.nodes.length - fresh.nodes.length))];
    return nodes.length < 100 || fresh.areas.length ? extentOf(onFloor(plan, floor), nodes) : boxAround(nodes);
  });
  const view = $derived(fitted({ width, height }, frame, MARGIN));
  const outside = $derived(fresh.nodes.filter((node) => !isInView(view, toScreen(view, node))).length);
</script>

<div role="img" aria-label="Preview of the import" bind:clientWidth={width} bind:clientHeight={height}>
  {#if width}
    <Miniature {scene} {view} standsOut={({ item }) => !item || !!findRecord(fresh, item.kind, item.id)} />
  {/if}
</div>
{#if width}<Keys scale={view.scale} note={outside ? `${plural(outside, 'node')} outside this view` : undefined} />{/if}
<span><FloorSelect floors={floorsOf(plan)} {floor} onchange={(id) => (floor = id)} /></span>

<style>
  div {
    position: absolute;
    inset: 0;
  }
  span {
    position: absolute;
    top: 6px;
    right: 6px;
  }
</style>
