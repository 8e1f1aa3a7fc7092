<script lang="ts">
  import { describeFields } from '../../src/core/input/fields';
  import { cellRadius } from '../../src/core/plan/extent';
  import { byId } from '../../src/core/plan/records';
  import { cellSchema, DEFAULT_TARGET_BLOCKING, type PlanCell } from '../../src/core/plan/schema';
  import { formatNumber, formatPercent, formatQuantity } from '../../src/core/text/format';
  import type { Desk } from '../app/desk.svelte';
  import { textOf } from './field-text';
  import Figures from './Figures.svelte';
  import ItemFindings from './ItemFindings.svelte';
  import { nodeOptions } from './node-options';
  import RecordFields from './RecordFields.svelte';
  import Section from './Section.svelte';

  const { desk, cell }: { desk: Desk; cell: PlanCell } = $props();
  const FIELDS = describeFields(cellSchema);

  const result = $derived(byId(desk.results?.evaluation.cells ?? []).get(cell.id));
  const inputs = $derived([
    { ...FIELDS.name, fallback: cell.id },
    FIELDS.channels,
    FIELDS.offeredErlangs,
    { ...FIELDS.targetBlocking, fallback: textOf(FIELDS.targetBlocking, DEFAULT_TARGET_BLOCKING) },
    { ...FIELDS.radiusM, fallback: String(cellRadius({ ...cell, radiusM: undefined })) },
    { ...FIELDS.node, options: nodeOptions(desk.editor.committed, cell.node) },
  ]);
</script>

{#if result}
  <Section title="Results">
    <Figures
      stale={desk.isStale}
      main={[
        { label: 'Blocking', text: formatPercent(result.blocking), note: 'Exact, Erlang B' },
        {
          label: 'Channels needed',
          text: formatNumber(result.channelsNeeded),
          note: `For ${formatPercent(result.targetBlocking)}`,
        },
      ]}
      rest={[
        ['Headroom', formatQuantity(result.headroomErlangs, 'Erl')],
        ['Carried traffic', formatQuantity(result.carriedErlangs, 'Erl')],
      ]}
    />
  </Section>
{/if}
<Section title="Inputs"><RecordFields editor={desk.editor} kind="cell" record={cell} fields={inputs} /></Section>
<ItemFindings {desk} item={{ kind: 'cell', id: cell.id }} />
