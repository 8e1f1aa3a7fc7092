<script lang="ts">
  import { describeFields } from '../../src/core/input/fields';
  import { demandSchema, type PlanDemand } from '../../src/core/plan/traffic-schemas';
  import type { Desk } from '../app/desk.svelte';
  import ItemFindings from './ItemFindings.svelte';
  import { nodeOptions } from './node-options';
  import RecordFields from './RecordFields.svelte';
  import RouteResults from './RouteResults.svelte';
  import Section from './Section.svelte';

  const { desk, demand }: { desk: Desk; demand: PlanDemand } = $props();
  const FIELDS = describeFields(demandSchema);

  const { editor } = $derived(desk);
  const inputs = $derived([
    { ...FIELDS.name, fallback: demand.id },
    { ...FIELDS.wantedMbps, fallback: 'All it can' },
    { ...FIELDS.from, options: nodeOptions(editor.committed, demand.from, [demand.to]) },
    { ...FIELDS.to, options: nodeOptions(editor.committed, demand.to, [demand.from]) },
  ]);
</script>

{#if desk.selectedDemand}<RouteResults {desk} demand={desk.selectedDemand} />{/if}
<Section title="Inputs"><RecordFields {editor} kind="demand" records={[demand]} fields={inputs} /></Section>
<ItemFindings {desk} item={{ kind: 'demand', id: demand.id }} />
