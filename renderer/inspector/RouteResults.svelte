<script lang="ts">
  import { bottleneckCause } from '../../src/core/analysis/demands/bottleneck-text';
  import { routeOf } from '../../src/core/analysis/demands/routing';
  import type { DemandResult } from '../../src/core/analysis/results';
  import { idsOfKind } from '../../src/core/plan/edits';
  import { findRecord, type ItemRef } from '../../src/core/plan/records';
  import { formatNumber, formatQuantity } from '../../src/core/text/format';
  import type { Workspace } from '../app/workspace.svelte';
  import Figures from './Figures.svelte';
  import ItemList from './ItemList.svelte';
  import Section from './Section.svelte';

  const { workspace, demand }: { workspace: Workspace; demand: DemandResult } = $props();

  const { allBusyMbps, busyHourMbps, wantedMbps, throughputMbps, limit, bottleneck } = $derived(demand);
  const isRouted = $derived(allBusyMbps !== undefined);
  const hops = $derived(demand.path.length ? String(demand.path.length) : 'No path');
  const wanted = $derived(wantedMbps === null ? 'Approximate' : `Of ${formatQuantity(wantedMbps, 'Mbit/s')} wanted`);
  const main = $derived([
    isRouted && demand.source === 'node'
      ? { label: 'Mbit/s, all busy', text: formatNumber(allBusyMbps), note: 'A fair share' }
      : { label: 'Fair Mbit/s', text: formatNumber(throughputMbps), note: wanted },
    busyHourMbps
      ? { label: 'Mbit/s, busy hour', text: formatNumber(busyHourMbps), note: 'Beside the stated loads' }
      : { label: 'Hops', text: hops, note: 'Least air time' },
  ]);
  const rest = $derived<[string, string][]>(
    busyHourMbps
      ? [
          ['Stated load carried', `${formatNumber(throughputMbps)} of ${formatQuantity(wantedMbps, 'Mbit/s')}`],
          ['Hops', hops],
        ]
      : [],
  );
  /** Results may be a moment older than the plan. */
  const existing = (kind: ItemRef['kind'], ids: string[]): string[] =>
    ids.filter((id) => findRecord(workspace.editor.committed, kind, id));
  const limiting = $derived(limit ?? (bottleneck === null ? null : ({ kind: 'link', id: bottleneck } as const)));
</script>

<Section title={demand.source === 'node' ? demand.name : 'Results'}>
  <Figures stale={workspace.isShownStale} {main} {rest} />
  {#if limit && workspace.results}<p class:stale={workspace.isStale}>
      {bottleneckCause(workspace.results.plan, limit)}
    </p>{/if}
  {#if !isRouted}
    <p class="muted">With the air shared fairly among all demands. A link's own figure is for its own load instead.</p>
    {#if demand.hasHiddenSenders}<p class="muted">
        Hidden senders lie along this path, so expect a fifth less, and at worst only a quarter of this.
      </p>{/if}
  {/if}
  {#if limiting}
    <ItemList {workspace} title="Bottleneck" kind={limiting.kind} ids={existing(limiting.kind, [limiting.id])} />
  {/if}
  <ItemList
    {workspace}
    title={limit?.cause === 'hidden-nodes' ? 'Hidden from it' : 'It takes turns with'}
    kind="link"
    ids={existing('link', limit?.otherLinks ?? demand.contendingLinks)}
  />
  {#each [['link', 'Path'], ['trunk', 'Trunks on its path']] as const as [kind, title] (kind)}
    <ItemList {workspace} {title} {kind} ids={existing(kind, idsOfKind(routeOf(demand), kind))} />
  {/each}
</Section>
