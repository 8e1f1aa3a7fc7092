<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, children }: { label: string; children: Snippet<[id: string]> } = $props();
  const id = $props.id();
</script>

<div>
  <label class="muted" for={id}>{label}</label>
  {@render children(id)}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: 118px minmax(0, 1fr);
    align-items: center;
    gap: 0 8px;
  }
  div > :global(.problem) {
    grid-column: 2;
  }
</style>
