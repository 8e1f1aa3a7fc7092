<script lang="ts">
  import { describeFields } from '../../src/core/input/fields';
  import { servingRadiosOf } from '../../src/core/plan/access-points';
  import { moveNodeTo, moveNodeToPlace, setHears } from '../../src/core/plan/edits';
  import { unproject, type GeoPoint } from '../../src/core/plan/geography';
  import { nodeSchema, type PlanNode } from '../../src/core/plan/schema';
  import { HAND_HEIGHT_M } from '../../src/core/radio/storeys';
  import type { Workspace } from '../app/workspace.svelte';
  import AntennaFields from './AntennaFields.svelte';
  import Chooser from './Chooser.svelte';
  import Field from '../forms/Field.svelte';
  import ItemList from './ItemList.svelte';
  import { floorField } from './kind-fields';
  import { nodeOptions } from './node-options';
  import NodeRadios from './NodeRadios.svelte';
  import RadioResults from './RadioResults.svelte';
  import RecordFields from './RecordFields.svelte';
  import RouteResults from './RouteResults.svelte';
  import Section from './Section.svelte';
  import UsedBy from './UsedBy.svelte';
  import { isCellsOnly } from '../../src/core/plan/cells-only';

  const { workspace, node }: { workspace: Workspace; node: PlanNode } = $props();
  const FIELDS = describeFields(nodeSchema);
  const USES = {
    'link.from': 'Sends on',
    'link.to': 'Receives on',
    'trunk.from': 'Trunks from it',
    'trunk.to': 'Trunks to it',
    'cell.node': 'Site of',
    'group.nodes': 'Member of',
    'demand.from': 'Source of',
    'demand.to': 'Destination of',
  };

  const { editor } = $derived(workspace);
  const plan = $derived(editor.committed);
  const id = $derived(node.id);
  const hasWifi = $derived(!isCellsOnly(plan));
  const serviceFields = $derived.by(() => {
    if (node.gateway) return [{ ...FIELDS.uplinkMbps, fallback: 'No limit' }];
    return plan.nodes.some(({ gateway }) => gateway) ? [{ ...FIELDS.subscribers, fallback: '1' }] : [];
  });

  /** A plan that is not yet on the map needs both a latitude and a longitude before anything can change. */
  let halfPlace = $state.raw<Partial<GeoPoint> | null>(null);
  const place = $derived<Partial<GeoPoint>>(
    halfPlace ?? (plan.origin && node.lat === undefined ? unproject(plan.origin, node) : node),
  );

  function setPlace({ lat, lon }: Partial<GeoPoint>): void {
    halfPlace = lat === undefined || lon === undefined ? { lat, lon } : null;
    if (lat !== undefined && lon !== undefined) editor.commit('Move', moveNodeToPlace(plan, id, { lat, lon }));
  }

  function changeHearing(tx: string, hears: boolean): void {
    editor.commit('Change propagation', setHears(plan, id, tx, hears));
  }
</script>

{#if workspace.selectedDemand}<RouteResults {workspace} demand={workspace.selectedDemand} />{/if}
<RadioResults {workspace} node={id} />
<Section title="Inputs">
  <RecordFields {editor} kind="node" records={[node]} fields={[{ ...FIELDS.name, fallback: id }]} />
  {#each [FIELDS.x, FIELDS.y] as field (field.key)}
    <Field
      {field}
      value={field === FIELDS.x ? node.x : node.y}
      onchange={(value) => editor.commit('Move', moveNodeTo(plan, id, { ...node, [field.key]: value }))}
    />
  {/each}
  {#each ['lat', 'lon'] as const as key (key)}
    <Field
      field={{
        ...FIELDS[key],
        required: true,
        fallback: place[key] === undefined && halfPlace ? 'Now enter this' : '',
      }}
      value={place[key] === undefined ? undefined : Number(place[key].toFixed(7))}
      onchange={(value) => setPlace({ ...place, [key]: Number(value) })}
    />
  {/each}
  <RecordFields
    {editor}
    kind="node"
    records={[node]}
    fields={[
      ...floorField(plan),
      { ...FIELDS.heightM, fallback: String(HAND_HEIGHT_M) },
      ...(servingRadiosOf(plan, id).length ? [FIELDS.placeLocked] : []),
      ...(hasWifi ? [FIELDS.gateway, ...serviceFields] : []),
    ]}
  />
</Section>
{#if hasWifi}<NodeRadios {workspace} {node} />
  <AntennaFields {editor} {node} />{/if}
{#if hasWifi && plan.hearing.model === 'explicit'}
  {@const heard = [...new Set(plan.hearing.hears.flatMap(([rx, tx]) => (rx === id ? [tx] : [])))]}
  <Section title="Senses">
    <ItemList {workspace} kind="node" ids={heard} onremove={(tx) => changeHearing(tx, false)} />
    <Chooser
      label="Add a node it hears"
      options={nodeOptions(plan, id, [id, ...heard])}
      onchoose={(tx) => changeHearing(tx, true)}
    />
  </Section>
{/if}
<UsedBy
  {workspace}
  item={{ kind: 'node', id }}
  titles={USES}
  except="radio"
  hint="Nothing yet. Use the Link, Cell or Group tool on it."
/>
