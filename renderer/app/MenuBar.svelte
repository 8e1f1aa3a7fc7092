<script lang="ts">
  import Menu from '../ui/Menu.svelte';
  import { useActions } from './actions';
  import { menuEntry, MENUS } from './menus';

  const actions = useActions();
  const titles: HTMLElement[] = [];
  let open = $state<number | null>(null);

  function close(): void {
    titles[open ?? 0].focus();
    open = null;
  }
</script>

<nav aria-label="Menus">
  {#each MENUS as { label, sections }, index (label)}
    <button
      aria-haspopup="menu"
      aria-expanded={open === index}
      onclick={() => (open = open === index ? null : index)}
      onpointerenter={() => open !== null && (open = index)}
      {@attach (button) => void (titles[index] = button)}
    >
      {label}
    </button>
    {#if open === index}
      {@const { left, bottom } = titles[index].getBoundingClientRect()}
      <Menu
        {label}
        sections={sections.map((ids) => ids.map((id) => menuEntry(actions[id])))}
        at={{ x: left, y: bottom + 4 }}
        onclose={close}
        onsideways={(step) => (open = (index + step + MENUS.length) % MENUS.length)}
      />
    {/if}
  {/each}
</nav>

<style>
  nav {
    display: flex;
  }
  button {
    padding: 5px 7px;
    border-radius: 5px;
  }
  button:hover,
  button[aria-expanded='true'] {
    background: var(--hover);
  }
</style>
