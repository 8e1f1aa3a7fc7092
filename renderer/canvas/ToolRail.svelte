<script lang="ts">
  import { useActions } from '../app/actions';
  import { tooltipOf } from '../app/shortcuts';
  import type { Gestures, ToolName } from './gestures.svelte';

  const { gestures }: { gestures: Gestures } = $props();
  const actions = useActions();
  const TOOLS: [ToolName, string][] = [
    ['select', 'Select'],
    ['node', 'Node'],
    ['link', 'Link'],
    ['cell', 'Cell'],
    ['area', 'Area'],
    ['demand', 'Demand'],
    ['group', 'Group'],
    ['ruler', 'Ruler'],
  ];
</script>

<div role="toolbar" aria-label="Tools" aria-orientation="vertical">
  {#each TOOLS as [tool, name] (tool)}
    {@const action = actions[`tool-${tool}`]}
    <button aria-pressed={gestures.toolName === tool} title={tooltipOf(action)} onclick={() => gestures.use(tool)}>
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
    gap: 1px;
    width: 54px;
    padding: 5px 0 3px;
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
