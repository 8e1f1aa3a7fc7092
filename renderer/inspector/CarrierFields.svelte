<script lang="ts">
  import { describeFields } from '../../src/core/input/fields';
  import { CARRIER_PRESETS, CellSizes, mergeCarriers, withSystem } from '../../src/core/plan/carriers';
  import { carriersSchema, type Carriers, type PlanCell } from '../../src/core/plan/cell-schema';
  import { patched, updateRecords, updateSettings } from '../../src/core/plan/edits';
  import Field from '../forms/Field.svelte';
  import type { Editor } from '../project/editor.svelte';
  import Chooser from './Chooser.svelte';
  import { sharedValue } from './shared-value';
  import { withFallbacks } from './with-fallbacks';

  /** Without cells, it edits the plan's carriers. */
  const { editor, cells }: { editor: Editor; cells?: PlanCell[] } = $props();
  const UNSTATED = { step: 1, signalling: 0, signallingEvery: 'None', min: 1, max: 'No limit' };
  const SYSTEMS = Object.entries(CARRIER_PRESETS).map(([value, { name }]) => ({ value, label: name }));

  const plan = $derived(editor.committed);
  const owners = $derived(cells ?? [plan]);
  const inherited = $derived(cells && plan.carriers);
  const fields = $derived(withFallbacks(describeFields(carriersSchema), { ...UNSTATED, ...inherited }));
  const inForce = $derived(owners.length === 1 ? mergeCarriers(inherited, owners[0].carriers) : undefined);

  function edit(change: (own?: Carriers) => Carriers): void {
    const patchOf = (owner: { carriers?: Carriers }): { carriers?: Carriers } => {
      const carriers = change(owner.carriers);
      return { carriers: Object.keys(carriers).length ? carriers : undefined };
    };
    const ids = cells?.map(({ id }) => id);
    editor.commit(
      'Change carriers',
      ids ? updateRecords(plan, 'cell', ids, patchOf) : updateSettings(plan, patchOf(plan)),
    );
  }
</script>

<Chooser
  label="Use the carriers of"
  options={SYSTEMS}
  onchoose={(system) => edit((own) => withSystem(own, system as keyof typeof CARRIER_PRESETS))}
/>
{#each Object.values(fields) as field (field.key)}
  <Field
    {...sharedValue(
      field,
      owners.map(({ carriers }) => carriers?.[field.key as keyof Carriers]),
    )}
    onchange={(value) => edit((own = {}) => patched(own, { [field.key]: value }))}
  />
{/each}
{#if inForce}<p class="muted">Sizes: {new CellSizes({ channels: 1, carriers: inForce }).list()}.</p>{/if}
