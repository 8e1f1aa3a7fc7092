<script lang="ts">
  import { describeFields } from '../../src/core/input/fields';
  import { updateSettings } from '../../src/core/plan/edits';
  import { settingsSchema } from '../../src/core/plan/schema';
  import Field from '../forms/Field.svelte';
  import type { Editor } from '../project/editor.svelte';
  import CarrierFields from './CarrierFields.svelte';
  import GrowthFields from './GrowthFields.svelte';
  import Section from './Section.svelte';

  const { editor }: { editor: Editor } = $props();
  const { overflow } = describeFields(settingsSchema);
</script>

<Section title="Calls">
  <GrowthFields {editor} />
  <Field
    field={overflow}
    value={editor.committed.overflow ?? false}
    onchange={(isOn) =>
      editor.commit('Change overflow', updateSettings(editor.committed, { overflow: isOn ? true : undefined }))}
  />
</Section>
<Section title="Carriers">
  <CarrierFields {editor} />
</Section>
