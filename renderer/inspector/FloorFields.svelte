<script lang="ts">
  import { hasObstacles } from '../../src/core/analysis/present/site-tables';
  import { describeFields } from '../../src/core/input/fields';
  import { changeFloor } from '../../src/core/plan/floor-edits';
  import { linksLeaving } from '../../src/core/plan/floors';
  import { floorSchema } from '../../src/core/plan/kinds/floor';
  import ActionButton from '../app/ActionButton.svelte';
  import type { Workspace } from '../app/workspace.svelte';
  import Field from '../forms/Field.svelte';
  import ItemList from './ItemList.svelte';
  import ObstacleNotice from './ObstacleNotice.svelte';
  import Section from './Section.svelte';
  import UnderlayFields from './UnderlayFields.svelte';

  const { workspace }: { workspace: Workspace } = $props();
  const FIELDS = describeFields(floorSchema);

  const { editor, stage } = $derived(workspace);
  const plan = $derived(editor.committed);
  const floor = $derived(stage.floors.find(({ id }) => id === stage.floor));
  const fields = $derived([
    { ...FIELDS.name, label: 'Floor name', fallback: floor?.id },
    { ...FIELDS.elevationM, required: true, help: 'Of the surface that people walk on.' },
    // No signal passes the slab under the lowest floor.
    ...(floor?.elevationM === stage.floors.at(0)?.elevationM
      ? []
      : [{ ...FIELDS.lossDb, fallback: '14 to 16, by band' }]),
  ]);
</script>

<Section title={floor ? 'This floor' : 'Floor plan or map'}>
  {#if hasObstacles(plan)}<ObstacleNotice {plan} />{/if}
  {#if floor}
    {#key floor.id}
      {#each fields as field (field.key)}
        <Field
          {field}
          value={floor[field.key as keyof typeof floor]}
          onchange={(value) => editor.commit('Change floor', changeFloor(plan, floor.id, { [field.key]: value }))}
        />
      {/each}
    {/key}
    <ItemList
      {workspace}
      title="Links to other floors"
      kind="link"
      ids={linksLeaving(plan, floor.id).map(({ id }) => id)}
    />
  {/if}
  <UnderlayFields {editor} floor={floor?.id} />
  <p class="buttons">
    {#if !floor}<ActionButton id="base-map" />{/if}
    <ActionButton id="floor-add" />
    {#if stage.plan.walls}<ActionButton id="floor-copy" label="Copy upwards" />{/if}
    {#if floor}<ActionButton id="floor-delete" />{/if}
  </p>
</Section>
