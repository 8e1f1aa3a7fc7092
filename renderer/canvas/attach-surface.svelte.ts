import { tick, untrack } from 'svelte';
import { currentTheme } from '../ui/theme.svelte';
import type { View } from './camera';
import type { Content } from './drawing/backdrop';
import { Surface } from './drawing/surface';

interface Source {
  backdrop(): HTMLCanvasElement;
  content(): Content;
  view(): View;
  onresize(width: number, height: number): void;
}

/** An attachment that keeps its element showing the content, in the view and the theme of the moment. */
export function attachSurface({ backdrop, content, view, onresize }: Source): (container: HTMLElement) => () => void {
  return (container) => {
    const surface = untrack(() => new Surface(container, backdrop()));
    const observer = new ResizeObserver(() => onresize(container.clientWidth, container.clientHeight));
    observer.observe(container);
    $effect(() => surface.show(content(), view()));
    $effect(() => {
      currentTheme();
      // The page takes its new colours in the same round of updates.
      void tick().then(() => container.isConnected && surface.restyle(view()));
    });
    return () => {
      observer.disconnect();
      surface.destroy();
    };
  };
}
