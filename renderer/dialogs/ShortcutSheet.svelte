<script lang="ts">
  import { useActions } from '../app/actions';
  import { menuEntry, MENUS } from '../app/menus';
  import Dialog from '../ui/Dialog.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const actions = useActions();

  const ON_CANVAS = [
    ['Next or previous item', '] ['],
    ['Nudge, or move the crosshair', 'Arrows'],
    ['The same, in large steps', 'Shift+Arrows'],
    ['Click at the crosshair', 'Enter'],
    ['Add to the selection', 'Shift+Enter'],
    ['Finish an area or a group', 'Ctrl+Enter'],
    ['Pan', 'Alt+Arrows'],
    ['Context menu', 'Shift+F10'],
    ['Select in a box', 'Shift+drag'],
    ['Back out', 'Esc'],
  ];
  const sections = [
    ...MENUS.map(({ label, sections }) => ({
      label,
      entries: sections
        .flat()
        .map((id) => menuEntry(actions[id]))
        .filter(({ note }) => note),
    })),
    { label: 'On the canvas', entries: ON_CANVAS.map(([label, note]) => ({ label, note })) },
  ];
</script>

<Dialog title="Keyboard shortcuts" width={960} {onclose}>
  <!-- The keys must be able to scroll it in a small window. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div role="group" aria-label="Shortcuts" tabindex="0">
    {#each sections as { label, entries } (label)}
      <section>
        <h3>{label}</h3>
        <dl>
          {#each entries as entry (entry.label)}<dt>{entry.label.replace('…', '')}</dt>
            <dd><kbd>{entry.note}</kbd></dd>{/each}
        </dl>
      </section>
    {/each}
  </div>
</Dialog>

<style>
  div {
    columns: 3;
    column-gap: 32px;
    font-size: 12px;
  }
  section {
    padding-bottom: 12px;
    break-inside: avoid;
  }
  h3 {
    margin-bottom: 4px;
    font-size: 12px;
  }
  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 3px 12px;
  }
  dd {
    text-align: right;
    white-space: nowrap;
  }
  kbd {
    padding: 1px 5px;
    border-radius: 4px;
    background: var(--hover);
    font: inherit;
  }
</style>
