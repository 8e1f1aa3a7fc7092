<script lang="ts">
  import { CircleAlert, Info, TriangleAlert } from '@lucide/svelte';
  import { SEVERITY_TITLES } from '../../src/core/analysis/present/headlines';
  import type { Finding } from '../../src/core/analysis/results';

  const { finding }: { finding: Finding } = $props();
  const Icon = $derived({ error: CircleAlert, warning: TriangleAlert, note: Info }[finding.severity]);
</script>

<span class="finding">
  <span class={finding.severity} role="img" aria-label={SEVERITY_TITLES[finding.severity]}><Icon size={15} /></span>
  <span class="words">
    <b>{finding.message}</b>
    <span class="muted">{finding.cause}</span>
    <span>{finding.remedy}</span>
  </span>
</span>

<style>
  .finding {
    display: flex;
    gap: 8px;
    overflow-wrap: anywhere;
  }
  .words {
    display: grid;
    gap: 1px;
  }
  b {
    font-weight: 600;
  }
  [role='img'] {
    padding-top: 2px;
    color: var(--muted);
  }
  [role='img'].error {
    color: var(--error);
  }
  [role='img'].warning {
    color: var(--warning);
  }
</style>
