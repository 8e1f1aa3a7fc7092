<script lang="ts">
  import { setLinkRadio, setPlanRadio } from '../../src/core/plan/radio-edits';
  import { mergeRadio, radioForm, type FormField } from '../../src/core/plan/radio/forms';
  import type { RadioKey } from '../../src/core/plan/radio/settings';
  import type { PlanLink } from '../../src/core/plan/schema';
  import type { Editor } from '../project/editor.svelte';
  import Field from '../forms/Field.svelte';

  /** Without a link, these are the plan's own settings. */
  const { editor, link }: { editor: Editor; link?: PlanLink } = $props();

  const plan = $derived(editor.committed);
  const merged = $derived(mergeRadio(plan.radio, link?.radio));
  const own = $derived((link ? link.radio : plan.radio) ?? {});

  /** An empty field of a link shows what it gets from the plan. */
  function withInherited(field: FormField): FormField {
    const inherited = link && mergeRadio(plan.radio, { ...own, [field.key]: undefined })[field.key as RadioKey];
    return inherited === undefined ? field : { ...field, fallback: String(inherited) };
  }

  function change({ key, label }: FormField, value: unknown): void {
    editor.commit(
      `Change ${label.toLowerCase()}`,
      link ? setLinkRadio(plan, link.id, key, value) : setPlanRadio(plan, key, value),
    );
  }
</script>

{#each radioForm(merged, plan.hearing) as field (field.key)}
  <Field
    field={withInherited(field)}
    value={(field.kind === 'boolean' ? merged : own)[field.key as RadioKey]}
    onchange={(value) => change(field, value)}
  />
{/each}
