<script lang="ts">
  import { describeFields } from '../../src/core/input/fields';
  import { byId } from '../../src/core/plan/records';
  import { AREA_DEFAULTS, areaSchema, type PlanArea } from '../../src/core/plan/traffic-schemas';
  import { formatNumber, formatPercent, formatQuantity } from '../../src/core/text/format';
  import type { Workspace } from '../app/workspace.svelte';
  import Figures from './Figures.svelte';
  import ItemFindings from './ItemFindings.svelte';
  import RecordFields from './RecordFields.svelte';
  import Section from './Section.svelte';
  import { withFallbacks } from './with-fallbacks';

  const { workspace, area }: { workspace: Workspace; area: PlanArea } = $props();
  const FIELDS = withFallbacks(describeFields(areaSchema), {
    ...AREA_DEFAULTS,
    erlangsPerKm2: 'From users',
    busyHourErlangs: 'From the above',
  });
  /** A longer outline is reshaped on the canvas. */
  const MAX_LISTED_CORNERS = 100;

  const result = $derived(byId(workspace.results?.evaluation.areas ?? []).get(area.id));
  const people = $derived(
    area.subscriberShare === undefined
      ? [FIELDS.users]
      : [{ ...FIELDS.users, label: 'People' }, FIELDS.subscriberShare],
  );
  const traffic = $derived([
    ...((area.erlangsPerKm2 ?? area.busyHourErlangs) === undefined
      ? [...people, FIELDS.callsPerHour, FIELDS.holdingTimeS]
      : []),
    ...(area.busyHourErlangs === undefined ? [FIELDS.erlangsPerKm2] : []),
    FIELDS.busyHourErlangs,
  ]);
</script>

{#if result}
  <Section title="Results">
    <Figures
      stale={workspace.isStale}
      main={[
        {
          label: 'Erlangs in all',
          text: formatNumber(result.offeredErlangs),
          note: `On ${formatQuantity(result.areaKm2, 'km²')}`,
        },
        {
          label: 'Covered',
          text: formatPercent(result.offeredErlangs ? result.servedErlangs / result.offeredErlangs : null),
          note: `${formatQuantity(Math.round(100 * result.uncoveredErlangs) / 100, 'Erl')} has no cell`,
        },
      ]}
    />
  </Section>
{/if}
<Section title="Inputs">
  <RecordFields
    editor={workspace.editor}
    kind="area"
    records={[area]}
    fields={[{ ...FIELDS.name, fallback: area.id }, ...traffic]}
  />
</Section>
<ItemFindings {workspace} item={{ kind: 'area', id: area.id }} />
<Section title="Outline" open={false}>
  <RecordFields
    editor={workspace.editor}
    kind="area"
    records={[area]}
    fields={[FIELDS.quickDivision, ...(area.corners.length > MAX_LISTED_CORNERS ? [] : [FIELDS.corners])]}
  />
</Section>
