<script lang="ts">
  import { plural } from '../../src/core/text/format';
  import type { Editor } from '../project/editor.svelte';
  import { selectedNodeIds } from './create-items';
  import type { Gestures } from './gestures.svelte';

  const { editor, gestures }: { editor: Editor; gestures: Gestures } = $props();

  const HINTS = {
    node: 'Click to place a node.',
    link: 'Click the sender, then the receiver. An empty spot gets a new node.',
    cell: 'Click a node or an empty spot to put a cell there.',
    group: 'Click the nodes that share channels, or Shift-drag around them.',
  };
  const members = $derived(selectedNodeIds(editor).length);
</script>

{#if gestures.tool !== 'select'}
  <div class="hint" role="status">
    {gestures.rubberBand ? 'Now click the receiver.' : HINTS[gestures.tool]}
    {#if gestures.tool === 'group'}
      <button class="button small primary" disabled={!members} onclick={() => gestures.finishGroup()}>
        Group {plural(members, 'node')}
      </button>
    {/if}
    <button class="button small" title="Esc" onclick={() => gestures.use('select')}>
      {gestures.tool === 'group' ? 'Cancel' : 'Done'}
    </button>
  </div>
{/if}

<style>
  .hint {
    position: absolute;
    top: 10px;
    left: 10px;
    display: flex;
    align-items: center;
    gap: 8px;
    max-width: calc(100% - 70px);
    padding: 4px 4px 4px 12px;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--panel);
  }
</style>
