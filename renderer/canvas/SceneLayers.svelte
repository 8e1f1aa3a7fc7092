<script lang="ts">
  import { tick, untrack } from 'svelte';
  import type { Emphasis } from '../../src/report/scene/emphasis';
  import type { Scene } from '../../src/report/scene/scene';
  import { toScreen, type View } from '../../src/report/scene/view';
  import { currentTheme } from '../ui/theme.svelte';
  import { Surface } from './drawing/surface';

  interface Props {
    scene: Scene;
    emphasis: Emphasis;
    view: View;
    /** The attribute by which tests find Cytoscape's element. */
    hook: string;
    onresize: (width: number, height: number) => void;
  }
  const { scene, emphasis, view, hook, onresize }: Props = $props();

  /** Images are scaled by a transform, which the browser can do without decoding them again. */
  const IMAGE_SIZE = 1000;
  let regions: HTMLCanvasElement;
  let polylines: HTMLCanvasElement;
  let backdrop: HTMLCanvasElement;
  const content = $derived({ scene, emphasis });

  function attachSurface(container: HTMLElement): () => void {
    const surface = untrack(() => new Surface(container, backdrop, polylines, regions));
    const observer = new ResizeObserver(() => onresize(container.clientWidth, container.clientHeight));
    observer.observe(container);
    $effect(() => surface.show(content, view));
    $effect(() => {
      currentTheme();
      // The page takes its new colours in the same round of updates.
      void tick().then(() => container.isConnected && surface.restyle(view));
    });
    return () => (observer.disconnect(), surface.destroy());
  }
</script>

{#each scene.rasters as { key, url, description, box, opacity } (key)}
  {@const { x, y } = toScreen(view, { x: box.west, y: box.north })}
  {@const scale = [box.east - box.west, box.north - box.south].map((metres) => (metres * view.scale) / IMAGE_SIZE)}
  <img
    src={url}
    alt={description}
    width={IMAGE_SIZE}
    height={IMAGE_SIZE}
    style:opacity
    style:transform="translate({x}px, {y}px) scale({scale.join()})"
  />
{/each}
<canvas bind:this={regions} data-regions></canvas>
<canvas bind:this={polylines}></canvas>
<canvas bind:this={backdrop}></canvas>
<div {...{ [hook]: '' }} {@attach attachSurface}></div>

<style>
  img,
  canvas,
  div {
    position: absolute;
    transform-origin: 0 0;
    pointer-events: none;
  }
  canvas,
  div {
    z-index: 0;
    width: 100%;
    height: 100%;
  }
</style>
