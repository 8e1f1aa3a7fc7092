<script lang="ts">
  import type { OutlineAxis } from '../../src/core/analysis/studies/prepare';
  import { describeFields } from '../../src/core/input/fields';
  import { wholeSteps } from '../../src/core/models/plotting';
  import { patched } from '../../src/core/plan/edits';
  import { axisSchema, type StudyAxis } from '../../src/core/plan/study-schema';
  import Field from '../forms/Field.svelte';
  import type { Editor } from '../project/editor.svelte';
  import ScopeField from './ScopeField.svelte';
  import { choiceField, listField, valueField, valuesField, type Choice } from './study-fields';

  interface Props {
    editor: Editor;
    axis: StudyAxis;
    choices: Choice[];
    /** The axis with its blanks filled in, where the study is valid. */
    outline: OutlineAxis | undefined;
    onchange: (axis: StudyAxis) => void;
  }
  const { editor, axis, choices, outline, onchange }: Props = $props();

  const STEPS = describeFields(axisSchema).steps;
  const SPACING = listField('Spacing', [
    { value: 'linear', label: 'Even range' },
    { value: 'log', label: 'Logarithmic range' },
    { value: 'list', label: 'List of values' },
  ]);
  const choice = $derived(choices.find(({ key }) => key === axis.input));
  const usual = $derived(outline?.values ?? []);
  const isList = $derived(
    axis.values !== undefined || (outline?.between === 'none' && (axis.from ?? axis.to ?? axis.steps) === undefined),
  );
  const set = (patch: Partial<StudyAxis>): void => onchange(patched(axis, patch));

  function chooseInput(input: string): void {
    const next = choices.find(({ key }) => key === input);
    const selected = editor.selection.flatMap(({ kind, id }) => (kind === 'node' ? [{ kind, id }] : []));
    const nodes = selected.length
      ? selected
      : editor.committed.nodes.slice(0, 1).map(({ id }) => ({ kind: 'node' as const, id }));
    onchange(next?.needsSelection ? { input, items: nodes } : { input });
  }

  function chooseSpacing(spacing: unknown): void {
    const [from, to] = [usual.at(0) ?? axis.from ?? 1, usual.at(-1) ?? axis.to ?? 1];
    const few = usual.length ? wholeSteps(0, usual.length - 1, 5).map((index) => usual[index]) : [from];
    const blank = { from: undefined, to: undefined, steps: undefined, scale: undefined, values: undefined };
    if (spacing === 'list') set({ ...blank, values: few });
    else if (spacing === 'log')
      set({ ...blank, steps: axis.steps, scale: 'log', from: usual.find((value) => value > 0) ?? from, to });
    else set({ ...blank, steps: axis.steps, from, to });
  }
</script>

<Field field={choiceField('Input', choices)} value={axis.input} onchange={(input) => chooseInput(String(input))} />
{#if choice}
  {#if choice.kinds.length}
    <ScopeField
      {editor}
      label="Applied to"
      kinds={choice.kinds}
      needsSelection={choice.needsSelection}
      items={axis.items}
      onchange={(items) => set({ items })}
    />
  {/if}
  <Field
    field={SPACING}
    value={isList ? 'list' : (axis.scale ?? (outline?.log ? 'log' : 'linear'))}
    onchange={chooseSpacing}
  />
  {#if isList}
    <Field
      field={valuesField(choice)}
      value={axis.values ?? usual}
      onchange={(values) => set({ values: values as number[] })}
    />
  {:else}
    <Field
      field={valueField('From', choice, usual.at(0))}
      value={axis.from}
      onchange={(from) => set({ from: from as number })}
    />
    <Field
      field={valueField('To', choice, usual.at(-1))}
      value={axis.to}
      onchange={(to) => set({ to: to as number })}
    />
    <Field
      field={{ ...STEPS, fallback: String(usual.length || '') }}
      value={axis.steps}
      onchange={(steps) => set({ steps: steps as number })}
    />
  {/if}
  {#if choice.help}<p class="muted">{choice.help}</p>{/if}
{/if}

<style>
  p {
    font-size: 11.5px;
    line-height: 1.35;
  }
</style>
