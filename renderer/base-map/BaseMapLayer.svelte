<script lang="ts">
  import { originOf } from '../../src/core/plan/geography';
  import type { Plan } from '../../src/core/plan/schema';
  import { coverageProblem, NO_PLACE_ON_EARTH } from '../../src/report/base-map/coverage';
  import { isInView, toScreen, type View } from '../../src/report/scene/view';
  import { currentTheme } from '../ui/theme.svelte';
  import { MapCanvas } from './map-canvas';
  import type { Painted, PaintOrder } from './messages';
  import type { ProjectMap } from './project-map.svelte';

  interface Props {
    map: ProjectMap;
    plan: Plan;
    view: View;
    /** Told what is wrong with the map, as a sentence, or that nothing is. */
    onproblem: (problem: string | undefined) => void;
  }
  const { map, plan, view, onproblem }: Props = $props();

  const MAX_AVOIDED_NODES = 60;
  let painted = $state.raw<Painted>();
  const { painter } = $derived(map);
  // The same place is the same object, so that an edit paints nothing again.
  const { lat, lon } = $derived(originOf(plan) ?? { lat: undefined, lon: undefined });
  const origin = $derived(lat === undefined || lon === undefined ? undefined : { lat, lon });
  const uncovered = $derived(painter && origin ? coverageProblem(painter.info, plan, origin) : undefined);
  const fault = $derived(map.state.problem ?? painted?.failure?.problem);

  $effect(() => {
    if (fault) onproblem(`Base map: ${fault}.`);
    else onproblem(painter && !origin ? `No base map. ${NO_PLACE_ON_EARTH}` : (uncovered ?? painted?.remark));
    return () => onproblem(undefined);
  });

  /** The map's names keep clear of nodes and their labels, unless these are a crowd. */
  function takenIn(wider: View): PaintOrder['taken'] {
    const nodes = plan.nodes.map((node) => toScreen(wider, node)).filter((at) => isInView(wider, at));
    return nodes.length > MAX_AVOIDED_NODES
      ? []
      : nodes.map(({ x, y }) => ({ at: { x, y: y + 14 }, width: 72, height: 40 }));
  }

  function attachMap(canvas: HTMLCanvasElement): (() => void) | undefined {
    if (!painter) return undefined;
    const layer = new MapCanvas(canvas, painter, takenIn, (latest) => (painted = latest));
    $effect(() => {
      if (origin && view.width && view.height)
        layer.show({ origin, view, density: Math.min(2, devicePixelRatio), theme: currentTheme() });
    });
    return () => (layer.destroy(), (painted = undefined));
  }
</script>

{#if painter && origin}
  <canvas data-base-map={painted && !painted.isPartial ? 'drawn' : 'loading'} {@attach attachMap}></canvas>
{/if}

<style>
  canvas {
    position: absolute;
    transform-origin: 0 0;
    pointer-events: none;
    will-change: transform;
  }
</style>
