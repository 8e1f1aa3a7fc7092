<script lang="ts">
  import { yearsToTargetText } from '../../src/core/analysis/present/growth-tables';
  import type { CellResult } from '../../src/core/analysis/results';
  import { CellSizes, mergeCarriers } from '../../src/core/plan/carriers';
  import type { PlanCell } from '../../src/core/plan/cell-schema';
  import { byId } from '../../src/core/plan/records';
  import { capitalize, formatNumber, formatPercent, formatQuantity, plural } from '../../src/core/text/format';
  import type { Workspace } from '../app/workspace.svelte';
  import CellFields from './CellFields.svelte';
  import Figures from './Figures.svelte';
  import ItemFindings from './ItemFindings.svelte';
  import Section from './Section.svelte';

  const { workspace, cell }: { workspace: Workspace; cell: PlanCell } = $props();
  const result = $derived(byId(workspace.results?.evaluation.cells ?? []).get(cell.id));
  const sizes = $derived(
    new CellSizes({ ...cell, carriers: mergeCarriers(workspace.editor.committed.carriers, cell.carriers) }),
  );

  function neededNote({ channelsNeeded, maxChannels = Infinity, targetBlocking }: CellResult): string {
    if (channelsNeeded > maxChannels) return `Over its most, ${formatNumber(maxChannels)}`;
    const target = formatPercent(targetBlocking);
    return sizes.step > 1 ? `${plural(sizes.carriersFor(channelsNeeded), 'carrier')}, for ${target}` : `For ${target}`;
  }
</script>

{#if result}
  <Section title="Results">
    <Figures
      stale={workspace.isStale}
      main={[
        {
          label: result.model === 'queueing' ? 'Not served in time' : 'Blocking',
          text: formatPercent(result.blocking),
          note: capitalize(result.method),
        },
        {
          label: 'Channels needed',
          text: formatNumber(result.channelsNeeded),
          note: neededNote(result),
        },
      ]}
      rest={[
        ...(result.areaErlangs
          ? [['From demand areas', formatQuantity(result.areaErlangs, 'Erl')] as [string, string]]
          : []),
        ['Headroom', formatQuantity(result.headroomErlangs, 'Erl')],
        ...('yearsToTarget' in result ? [['Passes its target', yearsToTargetText(result)] as [string, string]] : []),
        ['Carried traffic', formatQuantity(result.carriedErlangs, 'Erl')],
        ...result.details.map(({ label, value, unit }): [string, string] => [label, formatQuantity(value, unit)]),
      ]}
    />
    {#if result.areaErlangs && cell.assumed?.includes('offeredErlangs')}
      <p class="muted">Demand areas give it real traffic, so its assumed own traffic is not used.</p>
    {/if}
  </Section>
{/if}
<CellFields editor={workspace.editor} cells={[cell]} />
<ItemFindings {workspace} item={{ kind: 'cell', id: cell.id }} />
