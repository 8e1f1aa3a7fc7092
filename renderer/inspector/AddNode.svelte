<script lang="ts">
  import type { FormOption } from '../../src/core/plan/radio/forms';

  const { label, options, onadd }: { label: string; options: FormOption[]; onadd: (id: string) => void } = $props();

  function add({ currentTarget }: { currentTarget: HTMLSelectElement }): void {
    onadd(currentTarget.value);
    currentTarget.value = '';
  }
</script>

{#if options.length}
  <select class="input" aria-label={label} onchange={add}>
    <option value="">{label}…</option>
    {#each options as option (option.value)}<option value={option.value}>{option.label}</option>{/each}
  </select>
{/if}
