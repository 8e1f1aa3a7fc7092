<script lang="ts">
  import { GROUP_MODELS } from '../../src/core/analysis/groups';
  import { describeFields } from '../../src/core/input/fields';
  import { updateRecord } from '../../src/core/plan/edits';
  import { byId } from '../../src/core/plan/records';
  import { groupSchema, type PlanGroup } from '../../src/core/plan/schema';
  import { formatNumber, formatPercent, formatQuantity, plural } from '../../src/core/text/format';
  import type { Desk } from '../app/desk.svelte';
  import AddNode from './AddNode.svelte';
  import { textOf } from './field-text';
  import Figures from './Figures.svelte';
  import ItemFindings from './ItemFindings.svelte';
  import ItemList from './ItemList.svelte';
  import { nodeOptions } from './node-options';
  import RecordFields from './RecordFields.svelte';
  import Section from './Section.svelte';

  const { desk, group }: { desk: Desk; group: PlanGroup } = $props();
  const FIELDS = describeFields(groupSchema);

  const { editor } = $derived(desk);
  const result = $derived(byId(desk.results?.evaluation.groups ?? []).get(group.id));
  const protocolFields = $derived(
    GROUP_MODELS[group.protocol].inputs.flatMap(({ key, defaultValue }) => {
      const field = Object.values(FIELDS).find((candidate) => candidate.key === key);
      return field
        ? [
            {
              ...field,
              fallback: textOf(
                field,
                typeof defaultValue === 'number' ? Number(defaultValue.toPrecision(4)) : defaultValue,
              ),
            },
          ]
        : [];
    }),
  );

  function setMembers(nodes: string[]): void {
    editor.commit('Change members', updateRecord(editor.committed, 'group', group.id, { nodes }));
  }
</script>

{#if result && result.reason === undefined}
  <Section title="Results">
    <Figures
      stale={desk.isStale}
      main={[
        { label: 'Mbit/s in all', text: formatNumber(result.throughputMbps), note: 'Exact' },
        {
          label: 'Utilization',
          text: formatPercent(result.utilization),
          note: `Of ${plural(result.dataChannels, 'channel')}`,
        },
      ]}
      rest={[
        ['Each member', formatQuantity(result.perMemberMbps, 'Mbit/s')],
        ['Mean busy channels', formatNumber(result.meanBusyChannels)],
      ]}
    />
  </Section>
{/if}
<Section title="Inputs">
  <RecordFields
    {editor}
    kind="group"
    record={group}
    fields={[{ ...FIELDS.name, fallback: group.id }, FIELDS.protocol, ...protocolFields]}
  />
</Section>
<ItemFindings {desk} item={{ kind: 'group', id: group.id }} />
<Section title={plural(group.nodes.length, 'member')}>
  <ItemList
    {desk}
    kind="node"
    ids={group.nodes}
    onremove={group.nodes.length > 1 ? (id) => setMembers(group.nodes.filter((member) => member !== id)) : undefined}
  />
  <AddNode
    label="Add a member"
    options={nodeOptions(editor.committed, group.nodes[0], group.nodes)}
    onadd={(id) => setMembers([...group.nodes, id])}
  />
</Section>
