<script lang="ts" generics="Kind extends RecordKind">
  import { updateRecord } from '../../src/core/plan/edits';
  import type { FormField } from '../../src/core/plan/radio/forms';
  import type { RecordKind, RecordTypes } from '../../src/core/plan/records';
  import type { Editor } from '../project/editor.svelte';
  import Field from '../forms/Field.svelte';

  interface Props {
    editor: Editor;
    kind: Kind;
    record: RecordTypes[Kind];
    fields: (FormField & { suggestions?: string[] })[];
  }
  const { editor, kind, record, fields }: Props = $props();

  function change({ key, label }: FormField, value: unknown): void {
    const patch = { [key]: value } as Partial<RecordTypes[Kind]>;
    editor.commit(`Change ${label.toLowerCase()}`, updateRecord(editor.committed, kind, record.id, patch));
  }
</script>

{#each fields as field (field.key)}
  <Field
    {field}
    value={record[field.key as keyof typeof record]}
    suggestions={field.suggestions}
    onchange={(value) => change(field, value)}
  />
{/each}
