<script lang="ts">
  import type { Plan } from '../../src/core/plan/schema';
  import { underlayUrl } from '../../src/core/plan/underlay';
  import { toScreen, type View } from './camera';

  const { plan, view }: { plan: Plan; view: View } = $props();

  // Only a new picture, not every edit, should build its megabytes of address again.
  const { underlay, images } = $derived(plan);
  const url = $derived(underlayUrl({ underlay, images }));
  const SIZE = 1000;
</script>

{#if underlay && url}
  {@const { x, y } = toScreen(view, { x: underlay.west, y: underlay.north })}
  <img
    src={url}
    alt="Under the plan"
    width={SIZE}
    height={SIZE}
    style:opacity={underlay.opacity}
    style:transform="translate({x}px, {y}px) scale({(underlay.widthM * view.scale) / SIZE}, {(underlay.heightM *
      view.scale) /
      SIZE})"
  />
{/if}

<style>
  img {
    position: absolute;
    transform-origin: 0 0;
    pointer-events: none;
  }
</style>
