<script lang="ts">
  import { useActions, type Action } from './actions';
  import { MENUS } from './menus';
  import { shortcutText } from './shortcuts';

  const actions = useActions();
  let openMenu = $state<string | null>(null);
  let bar: HTMLElement;

  function choose(action: Action): void {
    openMenu = null;
    action.run();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (!openMenu) return;
    const items = [...bar.querySelectorAll<HTMLElement>('[role=menu] button:enabled')];
    const at = items.indexOf(document.activeElement as HTMLElement);
    if (event.key === 'Escape') openMenu = null;
    else if (event.key === 'ArrowDown') items[(at + 1) % items.length]?.focus();
    else if (event.key === 'ArrowUp') items.at(Math.max(at, 0) - 1)?.focus();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
</script>

<svelte:window
  onpointerdowncapture={({ target }) => bar.contains(target as Node) || (openMenu = null)}
  onkeydowncapture={onkeydown}
/>

<nav aria-label="Menus" bind:this={bar}>
  {#each MENUS as { label, sections } (label)}
    <div>
      <button
        class="title"
        aria-haspopup="menu"
        aria-expanded={openMenu === label}
        onclick={() => (openMenu = openMenu === label ? null : label)}
        onpointerenter={() => (openMenu &&= label)}
      >
        {label}
      </button>
      {#if openMenu === label}
        <div role="menu" aria-label={label}>
          {#each sections as ids, index (index)}
            {#if index}<hr />{/if}
            {#each ids as id (id)}
              <button
                role="menuitem"
                aria-label={actions[id].label}
                disabled={!actions[id].enabled}
                onclick={() => choose(actions[id])}
              >
                {actions[id].label}<span class="muted">{shortcutText(actions[id])}</span>
              </button>
            {/each}
          {/each}
        </div>
      {/if}
    </div>
  {/each}
</nav>

<style>
  nav {
    display: flex;
  }
  nav > div {
    position: relative;
  }
  button {
    padding: 5px 8px;
    border-radius: 5px;
    white-space: nowrap;
  }
  button:enabled:hover,
  .title[aria-expanded='true'] {
    background: var(--hover);
  }
  [role='menu'] {
    position: absolute;
    z-index: 10;
    top: calc(100% + 4px);
    display: grid;
    padding: 4px;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--panel);
    box-shadow: var(--shadow);
  }
  [role='menuitem'] {
    display: flex;
    justify-content: space-between;
    gap: 32px;
  }
  hr {
    margin: 4px 0;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
