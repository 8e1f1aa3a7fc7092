<script lang="ts" module>
  export interface MenuEntry {
    label: string;
    note: string;
    enabled: boolean;
    run(): void;
  }
</script>

<script lang="ts">
  import type { Point } from '../../src/core/plan/geography';

  interface Props {
    label: string;
    /** Separated by rules. */
    sections: MenuEntry[][];
    /** Its top left corner in the window; it moves to stay inside. */
    at: Point;
    onclose: () => void;
    /** The left or right arrow, in a menu bar. */
    onsideways?: (step: 1 | -1) => void;
  }
  const { label, sections, at, onclose, onsideways }: Props = $props();

  let menu: HTMLElement;
  let [width, height] = $state([0, 0]);

  function onkeydown(event: KeyboardEvent): void {
    const items = [...menu.querySelectorAll<HTMLElement>('button:enabled')];
    const current = items.indexOf(document.activeElement as HTMLElement);
    if (event.key === 'Escape' || event.key === 'Tab') onclose();
    else if (event.key === 'ArrowDown') items[(current + 1) % items.length]?.focus();
    else if (event.key === 'ArrowUp') items.at(Math.max(current, 0) - 1)?.focus();
    else if (event.key === 'ArrowLeft' || event.key === 'ArrowRight') onsideways?.(event.key === 'ArrowLeft' ? -1 : 1);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  function closeIfOutside({ target }: PointerEvent): void {
    if (target instanceof Element && !target.closest('[role=menu], [aria-haspopup=menu]')) onclose();
  }
</script>

<svelte:window onpointerdowncapture={closeIfOutside} />

<div
  role="menu"
  aria-label={label}
  tabindex="-1"
  style:left="{Math.max(0, Math.min(at.x, innerWidth - width - 8))}px"
  style:top="{Math.max(0, Math.min(at.y, innerHeight - height - 8))}px"
  bind:this={menu}
  bind:offsetWidth={width}
  bind:offsetHeight={height}
  {onkeydown}
  oncontextmenu={(event) => event.preventDefault()}
  {@attach (element) => element.focus()}
>
  {#each sections.filter(({ length }) => length) as entries, section (section)}
    {#if section}<hr />{/if}
    {#each entries as entry, index (index)}
      <button
        role="menuitem"
        aria-label={entry.label}
        disabled={!entry.enabled}
        onclick={() => {
          const { run } = entry;
          onclose();
          run();
        }}
      >
        <span class="truncate">{entry.label}</span><span class="muted">{entry.note}</span>
      </button>
    {/each}
  {/each}
</div>

<style>
  div {
    position: fixed;
    z-index: 10;
    display: grid;
    max-height: calc(100vh - 16px);
    padding: 4px;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: 8px;
    outline: none;
    background: var(--panel);
    box-shadow: var(--shadow);
  }
  button {
    display: flex;
    justify-content: space-between;
    gap: 32px;
    max-width: 380px;
    padding: 5px 8px;
    border-radius: 5px;
    white-space: nowrap;
  }
  button:enabled:hover {
    background: var(--hover);
  }
  hr {
    margin: 4px 0;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
