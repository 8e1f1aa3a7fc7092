<script lang="ts">
  import { DEFAULT_HORIZON_YEARS } from '../../src/core/analysis/cells/growth';
  import { describeFields } from '../../src/core/input/fields';
  import { updateSettings } from '../../src/core/plan/edits';
  import { settingsSchema } from '../../src/core/plan/schema';
  import Field from '../forms/Field.svelte';
  import type { Editor } from '../project/editor.svelte';
  import { withFallbacks } from './with-fallbacks';

  const { editor }: { editor: Editor } = $props();
  const FIELDS = withFallbacks(describeFields(settingsSchema), {
    growthPerYear: 'None',
    horizonYears: DEFAULT_HORIZON_YEARS,
  });
</script>

{#each ['growthPerYear', 'horizonYears'] as const as key (key)}
  <Field
    field={FIELDS[key]}
    value={editor.committed[key]}
    onchange={(value) => editor.commit('Change growth', updateSettings(editor.committed, { [key]: value }))}
  />
{/each}
