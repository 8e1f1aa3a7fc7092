<script lang="ts">
  import { describeFields } from '../../src/core/input/fields';
  import { updateRecord } from '../../src/core/plan/edits';
  import { byId, labelOf } from '../../src/core/plan/records';
  import { backhaulSchema, type PlanBackhaul } from '../../src/core/plan/traffic-schemas';
  import { formatNumber, formatPercent, formatQuantity, plural } from '../../src/core/text/format';
  import type { Workspace } from '../app/workspace.svelte';
  import Chooser from './Chooser.svelte';
  import Figures from './Figures.svelte';
  import ItemFindings from './ItemFindings.svelte';
  import ItemList from './ItemList.svelte';
  import RecordFields from './RecordFields.svelte';
  import Section from './Section.svelte';

  const { workspace, backhaul }: { workspace: Workspace; backhaul: PlanBackhaul } = $props();
  const FIELDS = describeFields(backhaulSchema);

  const { editor } = $derived(workspace);
  const result = $derived(byId(workspace.results?.evaluation.backhauls ?? []).get(backhaul.id));
  const members = $derived(editor.committed.cells.filter((cell) => cell.backhaul === backhaul.id));
  const others = $derived(editor.committed.cells.filter((cell) => cell.backhaul !== backhaul.id));

  function assign(cell: string, id: string | undefined): void {
    editor.commit('Change backhaul', updateRecord(editor.committed, 'cell', cell, { backhaul: id }));
  }
</script>

{#if result}
  <Section title="Results">
    <Figures
      stale={workspace.isStale}
      main={[
        { label: 'Blocking', text: formatPercent(result.blocking), note: 'Approximate' },
        {
          label: 'Channels needed',
          text: formatNumber(result.channelsNeeded),
          note: `For ${formatPercent(result.targetBlocking)}`,
        },
      ]}
      rest={[['Traffic from its cells', formatQuantity(result.offeredErlangs, 'Erl')]]}
    />
  </Section>
{/if}
<Section title="Inputs">
  <RecordFields
    {editor}
    kind="backhaul"
    records={[backhaul]}
    fields={[{ ...FIELDS.name, fallback: backhaul.id }, FIELDS.channels, { ...FIELDS.channelStep, fallback: '1' }]}
  />
</Section>
<ItemFindings {workspace} item={{ kind: 'backhaul', id: backhaul.id }} />
<Section title={plural(members.length, 'cell')}>
  <ItemList {workspace} kind="cell" ids={members.map(({ id }) => id)} onremove={(id) => assign(id, undefined)} />
  <Chooser
    label="Add a cell"
    options={others.map((cell) => ({ value: cell.id, label: labelOf(cell) }))}
    onchoose={(id) => assign(id, backhaul.id)}
  />
</Section>
