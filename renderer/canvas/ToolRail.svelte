<script lang="ts">
  import { useActions } from '../app/actions';
  import { tooltipOf } from '../app/shortcuts';
  import type { Gestures, Tool } from './gestures.svelte';

  const { gestures }: { gestures: Gestures } = $props();
  const actions = useActions();
  const TOOLS: [Tool, string][] = [
    ['select', 'Select'],
    ['node', 'Node'],
    ['link', 'Link'],
    ['cell', 'Cell'],
    ['group', 'Group'],
  ];
</script>

<div role="toolbar" aria-label="Tools" aria-orientation="vertical">
  {#each TOOLS as [tool, name] (tool)}
    {@const action = actions[`tool-${tool}`]}
    <button aria-pressed={gestures.tool === tool} title={tooltipOf(action)} onclick={() => gestures.use(tool)}>
      <action.icon size={18} />{name}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex-direction: column;
    gap: 2px;
    padding: 6px;
    overflow: auto;
    border-right: 1px solid var(--line);
    background: var(--panel);
  }
  button {
    display: grid;
    justify-items: center;
    gap: 2px;
    width: 50px;
    padding: 7px 0 5px;
    border-radius: 7px;
    color: var(--muted);
    font-size: 11px;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-pressed='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
