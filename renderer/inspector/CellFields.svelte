<script lang="ts">
  import { spreadAreas } from '../../src/core/analysis/cells/areas';
  import { describeFields } from '../../src/core/input/fields';
  import { activePlan } from '../../src/core/plan/active';
  import {
    CELL_DEFAULTS,
    CELL_MODEL_FIELDS,
    cellSchema,
    switchCellModel,
    type CellModel,
    type PlanCell,
  } from '../../src/core/plan/cell-schema';
  import { updateRecords } from '../../src/core/plan/edits';
  import { applyTrafficPreset } from '../../src/core/plan/presets';
  import { labelOf } from '../../src/core/plan/records';
  import ActionButton from '../app/ActionButton.svelte';
  import Field from '../forms/Field.svelte';
  import type { Editor } from '../project/editor.svelte';
  import CarrierFields from './CarrierFields.svelte';
  import { nodeOptions } from './node-options';
  import PresetPicker from './PresetPicker.svelte';
  import RecordFields from './RecordFields.svelte';
  import Section from './Section.svelte';
  import { sharedValue } from './shared-value';
  import { withFallbacks } from './with-fallbacks';

  const { editor, cells }: { editor: Editor; cells: PlanCell[] } = $props();
  const FIELDS = withFallbacks(describeFields(cellSchema), {
    ...CELL_DEFAULTS,
    patienceS: 'Unlimited',
    backhaul: 'None',
  });

  const plan = $derived(editor.committed);
  const ids = $derived(cells.map(({ id }) => id));
  const only = $derived(cells.length === 1 ? cells[0] : null);
  const model = $derived(
    sharedValue(
      { ...FIELDS.model, required: true },
      cells.map((cell) => cell.model ?? CELL_DEFAULTS.model),
    ),
  );
  const traffic = $derived([
    ...(only ? [{ ...FIELDS.name, fallback: only.id }] : []),
    FIELDS.channels,
    plan.areas.length ? { ...FIELDS.offeredErlangs, label: 'Own traffic' } : FIELDS.offeredErlangs,
    FIELDS.targetBlocking,
    withFallbacks({ rate: FIELDS.growthPerYear }, { rate: plan.growthPerYear ?? 'None' }).rate,
  ]);
  const coverage = $derived([
    FIELDS.radiusM,
    FIELDS.beamwidthDeg,
    ...(cells.some(({ beamwidthDeg = 360 }) => beamwidthDeg < 360) ? [FIELDS.azimuthDeg] : []),
    ...(only ? [{ ...FIELDS.node, options: nodeOptions(plan, only.node) }] : []),
    ...(plan.backhauls.length
      ? [{ ...FIELDS.backhaul, options: plan.backhauls.map((each) => ({ value: each.id, label: labelOf(each) })) }]
      : []),
  ]);

  function changeModel(next: unknown): void {
    const { erlangsByCell } = spreadAreas(activePlan(plan));
    const loadOf = (cell: PlanCell): number =>
      cell.offeredErlangs + (erlangsByCell[activePlan(plan).cells.indexOf(cell)] ?? 0);
    editor.commit(
      'Change traffic model',
      updateRecords(plan, 'cell', ids, (cell) =>
        switchCellModel({ ...cell, offeredErlangs: loadOf(cell) }, next as CellModel),
      ),
    );
  }
</script>

<Section title={only ? 'Traffic' : `Traffic of ${cells.length} cells`}>
  <RecordFields {editor} kind="cell" records={cells} fields={traffic} />
  <Field {...model} onchange={changeModel} />
  <RecordFields
    {editor}
    kind="cell"
    records={cells}
    fields={model.mixed ? [] : CELL_MODEL_FIELDS[model.value as CellModel].map((key) => FIELDS[key])}
  />
  <PresetPicker {editor} kind="traffic" apply={(preset) => applyTrafficPreset(plan, preset, ids)} />
</Section>
<Section title="Carriers" open={cells.some(({ carriers }) => carriers)}>
  <CarrierFields {editor} {cells} />
</Section>
<Section title="Coverage and backhaul">
  <RecordFields {editor} kind="cell" records={cells} fields={coverage} />
  <p class="buttons">
    <ActionButton id="split" label="Split in two" /><ActionButton id="backhaul" label="New backhaul" />
  </p>
</Section>
