<script lang="ts">
  import { plural } from '../../src/core/text/format';
  import type { Editor } from '../project/editor.svelte';
  import { selectedNodeIds } from './create-items';
  import type { Gestures, ToolName } from './gestures.svelte';

  const { editor, gestures }: { editor: Editor; gestures: Gestures } = $props();

  /** What to do first, and what to do once the gesture has begun. */
  const HINTS: Record<Exclude<ToolName, 'select'>, [string, string?]> = {
    node: ['Click to place a node.'],
    link: ['Click the sender, then the receiver. An empty spot gets a new node.', 'Now click the receiver.'],
    cell: ['Click a node or an empty spot to put a cell there.'],
    group: ['Click the nodes that share channels, or drag a box around them.'],
    area: ['Drag a rectangle, or click corner by corner.', 'Click the first corner again to close the area.'],
    demand: ['Click the node that the traffic comes from.', 'Now click the node that it goes to.'],
    ruler: ['Drag, or click two points, to measure.'],
    scale: ['Click two points of the picture whose distance you know.', 'Now click the second point.'],
  };
  const members = $derived(selectedNodeIds(editor).length);
</script>

{#if gestures.toolName !== 'select'}
  {@const [first, next = first] = HINTS[gestures.toolName]}
  <div class="hint" role="status">
    {gestures.sketch ? next : first}
    {#if gestures.toolName === 'group'}
      <button class="button small primary" disabled={!members} onclick={() => gestures.finish()}>
        Group {plural(members, 'node')}
      </button>
    {/if}
    <button class="button small" title="Esc" onclick={() => gestures.use('select')}>
      {gestures.toolName === 'group' ? 'Cancel' : 'Done'}
    </button>
  </div>
{/if}

<style>
  .hint {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 3px 3px 3px 10px;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--panel);
    font-size: 12px;
    line-height: 1.2;
    pointer-events: auto;
  }
</style>
