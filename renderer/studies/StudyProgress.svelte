<script lang="ts">
  import { formatNumber, plural } from '../../src/core/text/format';
  import type { Laboratory } from './laboratory.svelte';

  const { laboratory }: { laboratory: Laboratory } = $props();
</script>

{#if laboratory.running}
  {@const { name, done, total } = laboratory.running}
  <span class="muted truncate">
    {name}: {total ? `${formatNumber(done)} of ${plural(total, 'point')}` : 'starting'}…
  </span>
  <progress value={done} max={total || 1} aria-label="Study progress"></progress>
  <button type="button" class="button small" onclick={() => laboratory.stop()}>Stop</button>
{/if}

<style>
  progress {
    flex: none;
    width: 140px;
  }
</style>
