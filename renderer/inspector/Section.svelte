<script lang="ts">
  import { ChevronRight } from '@lucide/svelte';
  import type { Snippet } from 'svelte';

  const { title, open = true, children }: { title: string; open?: boolean; children: Snippet } = $props();
</script>

<details {open}>
  <summary><ChevronRight size={13} />{title}</summary>
  <div>{@render children()}</div>
</details>

<style>
  details {
    border-bottom: 1px solid var(--line);
  }
  summary {
    display: flex;
    align-items: center;
    gap: 3px;
    padding: 9px 10px;
    font-size: 12px;
    font-weight: 600;
    cursor: pointer;
  }
  summary :global(svg) {
    color: var(--muted);
  }
  [open] > summary :global(svg) {
    rotate: 90deg;
  }
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 0 14px 12px;
    overflow-wrap: anywhere;
  }
</style>
