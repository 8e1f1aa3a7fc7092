<script lang="ts">
  import { WandSparkles } from '@lucide/svelte';
  import { PROPOSERS } from '../../src/core/analysis/remedies/proposers';
  import type { Finding } from '../../src/core/analysis/results';
  import { useShell } from '../app/shell.svelte';

  const { finding, disabled }: { finding: Finding; disabled: boolean } = $props();
  const shell = useShell();
</script>

{#if PROPOSERS[finding.kind]}
  <button
    class="button small"
    title="See the effect of a remedy, then apply it"
    {disabled}
    onclick={() => (shell.dialog = { type: 'remedy', finding })}
  >
    <WandSparkles size={12} />Fix…
  </button>
{/if}
