<script lang="ts">
  import { describeFields } from '../../src/core/input/fields';
  import {
    CELL_DEFAULTS,
    CELL_MODEL_FIELDS,
    cellSchema,
    switchCellModel,
    type CellModel,
    type PlanCell,
  } from '../../src/core/plan/cell-schema';
  import { updateRecord } from '../../src/core/plan/edits';
  import { byId } from '../../src/core/plan/records';
  import { capitalize, formatNumber, formatPercent, formatQuantity } from '../../src/core/text/format';
  import type { Desk } from '../app/desk.svelte';
  import Field from '../forms/Field.svelte';
  import Figures from './Figures.svelte';
  import ItemFindings from './ItemFindings.svelte';
  import { nodeOptions } from './node-options';
  import RecordFields from './RecordFields.svelte';
  import Section from './Section.svelte';
  import { withFallbacks } from './with-fallbacks';

  const { desk, cell }: { desk: Desk; cell: PlanCell } = $props();
  const FIELDS = withFallbacks(describeFields(cellSchema), { ...CELL_DEFAULTS, patienceS: 'Unlimited' });

  const { editor } = $derived(desk);
  const result = $derived(byId(desk.results?.evaluation.cells ?? []).get(cell.id));
  const model = $derived(cell.model ?? CELL_DEFAULTS.model);
  const inputs = $derived([
    { ...FIELDS.name, fallback: cell.id },
    FIELDS.channels,
    FIELDS.offeredErlangs,
    FIELDS.targetBlocking,
  ]);
  const modelInputs = $derived(CELL_MODEL_FIELDS[model].map((key) => FIELDS[key]));

  function changeModel(next: unknown): void {
    editor.commit(
      'Change traffic model',
      updateRecord(editor.committed, 'cell', cell.id, switchCellModel(cell, next as CellModel)),
    );
  }
</script>

{#if result}
  <Section title="Results">
    <Figures
      stale={desk.isStale}
      main={[
        {
          label: result.model === 'queueing' ? 'Not served in time' : 'Blocking',
          text: formatPercent(result.blocking),
          note: capitalize(result.method),
        },
        {
          label: 'Channels needed',
          text: formatNumber(result.channelsNeeded),
          note: `For ${formatPercent(result.targetBlocking)}`,
        },
      ]}
      rest={[
        ['Headroom', formatQuantity(result.headroomErlangs, 'Erl')],
        ['Carried traffic', formatQuantity(result.carriedErlangs, 'Erl')],
        ...result.details.map(({ label, value, unit }): [string, string] => [label, formatQuantity(value, unit)]),
      ]}
    />
  </Section>
{/if}
<Section title="Inputs">
  <RecordFields {editor} kind="cell" record={cell} fields={inputs} />
  <Field field={{ ...FIELDS.model, required: true }} value={model} onchange={changeModel} />
  <RecordFields {editor} kind="cell" record={cell} fields={modelInputs} />
</Section>
<ItemFindings {desk} item={{ kind: 'cell', id: cell.id }} />
<Section title="Place">
  <RecordFields
    {editor}
    kind="cell"
    record={cell}
    fields={[FIELDS.radiusM, { ...FIELDS.node, options: nodeOptions(editor.committed, cell.node) }]}
  />
</Section>
