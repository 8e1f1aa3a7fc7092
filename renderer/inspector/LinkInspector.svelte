<script lang="ts">
  import { airtimeText, throughputMethodText, throughputText } from '../../src/core/analysis/present/result-tables';
  import { LOAD_TITLES } from '../../src/core/analysis/present/verdict-text';
  import { loadOf } from '../../src/core/analysis/verdict/judge';
  import { describeFields } from '../../src/core/input/fields';
  import { reverseLink } from '../../src/core/plan/edits';
  import { floorsOfItem } from '../../src/core/plan/floors';
  import { distanceBetween } from '../../src/core/plan/geography';
  import { LONG_LINK_M } from '../../src/core/plan/mesh-edits';
  import { radiosOn } from '../../src/core/plan/site-edits';
  import { channelOf } from '../../src/core/radio/channels';
  import { channelChoices, mergeRadio, type FormField } from '../../src/core/radio/forms';
  import { byId, getRecord, labelOf } from '../../src/core/plan/records';
  import { linkSchema, type PlanLink } from '../../src/core/plan/schema';
  import { radioAt } from '../../src/core/radio/link-radios';
  import { centreMhzOf } from '../../src/core/radio/off-grid';
  import { capitalize, formatDistance, formatPercent, formatQuantity } from '../../src/core/text/format';
  import type { Workspace } from '../app/workspace.svelte';
  import DishOffer from './DishOffer.svelte';
  import Figures from './Figures.svelte';
  import ItemFindings from './ItemFindings.svelte';
  import ItemList from './ItemList.svelte';
  import LinkExplanation from './LinkExplanation.svelte';
  import { nodeOptions } from './node-options';
  import RadioFields from './RadioFields.svelte';
  import RecordFields from './RecordFields.svelte';
  import Section from './Section.svelte';

  const { workspace, link }: { workspace: Workspace; link: PlanLink } = $props();
  const FIELDS = describeFields(linkSchema);

  const { editor, selectedRelations: neighbours } = $derived(workspace);
  const plan = $derived(editor.committed);
  const result = $derived(byId(workspace.shown?.evaluation.links ?? []).get(link.id));
  const load = $derived(workspace.shown && loadOf(workspace.shown.evaluation.verdict, { kind: 'link', id: link.id }));
  const firstNote = $derived(workspace.live.first ? 'First answer' : undefined);
  const length = $derived(
    distanceBetween(getRecord(editor.plan, 'node', link.from), getRecord(editor.plan, 'node', link.to)),
  );
  const isFreeLabel = $derived(
    link.channel !== undefined &&
      centreMhzOf(link.channel) === undefined &&
      mergeRadio(plan.radio, link.radio).standard !== 'custom',
  );

  function radioField(end: 'from' | 'to'): FormField[] {
    const options = radiosOn(plan, link[end]).map((radio) => ({
      value: radio.id,
      label: `${labelOf(radio)}, channel ${channelOf(plan, radio)}`,
    }));
    const fallback =
      radioAt(plan, { ...link, channel: channelOf(plan, link), [`${end}Radio`]: undefined }, end)?.id ?? 'None';
    return options.length ? [{ ...FIELDS[`${end}Radio`], options, fallback }] : [];
  }

  const inputs = $derived([
    { ...FIELDS.name, fallback: link.id },
    {
      ...FIELDS.channel,
      fallback: channelOf(plan, { ...link, channel: undefined }),
      suggestions: channelChoices(plan, link),
    },
    FIELDS.channelLocked,
    { ...FIELDS.offeredMbps, fallback: result?.ownMbps === undefined ? 'Saturated' : 'Only what is routed' },
    { ...FIELDS.from, options: nodeOptions(plan, link.from, [link.to]) },
    ...radioField('from'),
    { ...FIELDS.to, options: nodeOptions(plan, link.to, [link.from]) },
    ...radioField('to'),
  ]);
</script>

{#if result}
  <Section title="Results">
    <Figures
      stale={workspace.isShownStale}
      main={[
        { label: 'Airtime', text: airtimeText(result), note: firstNote ?? capitalize(result.method) },
        { label: 'Mbit/s delivered', text: throughputText(result), note: firstNote ?? throughputMethodText(result) },
      ]}
      rest={[
        ...(load
          ? [[`Load of ${formatQuantity(load.offered, load.unit)}`, LOAD_TITLES[load.status]] as [string, string]]
          : []),
        ...(result.reverseMbps
          ? [['Of that, on the way back', formatQuantity(result.reverseMbps, 'Mbit/s')] as [string, string]]
          : []),
        ['Utilization at its sender', formatPercent(result.utilization, 2)],
        ['With the air to itself', formatQuantity(result.aloneMbps, 'Mbit/s')],
        ['Length', formatDistance(length)],
        ...(result.snrDb === null
          ? []
          : [
              [
                'Signal to noise, rate',
                `${formatQuantity(result.snrDb, 'dB')}, ${formatQuantity(result.rateMbps, 'Mbit/s')}`,
              ] as [string, string],
            ]),
      ]}
    />
  </Section>
{/if}
{#if length >= LONG_LINK_M && !(link.fromRadio && link.toRadio) && link.enabled !== false}<DishOffer
    {editor}
    {link}
  />{/if}
<Section title="Inputs">
  <RecordFields {editor} kind="link" records={[link]} fields={inputs} />
  {#if isFreeLabel}<p class="problem">
      “{link.channel}” is no Wi-Fi channel, so it overlaps only links with the very same text.
    </p>{/if}
  {#if floorsOfItem(plan, { kind: 'link', id: link.id }).length > 1}
    <ItemList {workspace} title="Its ends are on different floors" kind="node" ids={[link.from, link.to]} />
  {/if}
  <p>
    <button class="link-button" onclick={() => editor.commit('Reverse link', reverseLink(plan, link.id))}>
      Reverse direction
    </button>
  </p>
</Section>
<ItemFindings {workspace} item={{ kind: 'link', id: link.id }} />
{#if result}<LinkExplanation {workspace} {result} />{/if}
{#if neighbours && result}
  <Section title="Contention">
    <ItemList {workspace} title="Waits for" kind="link" ids={neighbours.blockedBy} />
    {#if !result.interferers}<ItemList
        {workspace}
        title="Hidden senders"
        kind="link"
        ids={neighbours.hiddenSenders}
      />{/if}
    {#if !neighbours.blockedBy.length}<p class="muted">No other link blocks this one.</p>{/if}
  </Section>
{/if}
<Section title="Measured" open={link.signalDbm !== undefined || link.deliveryRatio !== undefined}>
  <RecordFields
    {editor}
    kind="link"
    records={[link]}
    fields={[FIELDS.signalDbm, FIELDS.deliveryRatio].map((field) => ({ ...field, fallback: 'Not measured' }))}
  />
</Section>
<Section title="Radio" open={false}><RadioFields {editor} links={[link]} /></Section>
<Section title="Advanced" open={false}>
  <RecordFields
    {editor}
    kind="link"
    records={[link]}
    fields={[{ ...FIELDS.accessIntensity, fallback: 'From the radio' }, FIELDS.observed]}
  />
</Section>
