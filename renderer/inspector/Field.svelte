<script lang="ts">
  import { InputError } from '../../src/core/input/input-error';
  import type { FormField } from '../../src/core/plan/radio/forms';
  import { capitalize } from '../../src/core/text/format';
  import { textOf, valueOf } from './field-text';

  interface Props {
    field: FormField;
    value: unknown;
    suggestions?: string[];
    /** May throw an `InputError`, which is shown under the field. */
    onchange: (value: unknown) => void;
  }
  const { field, value, suggestions, onchange }: Props = $props();
  const id = $props.id();

  const stored = $derived(textOf(field, value));
  // What is typed stays here until it is whole and valid. A new stored value, as after an undo, replaces it.
  let draft = $derived({ text: stored, problem: '' });

  const options = $derived(field.options ?? (field.choices.length ? field.choices : undefined));
  const optional = $derived(!field.required && field.defaultValue === undefined);
  const fallback = $derived(
    options?.find((option) => String(option.value) === field.fallback)?.label ?? field.fallback,
  );

  function attempt(read: () => unknown): void {
    try {
      onchange(read());
      draft = { text: stored, problem: '' };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      draft = { text: draft.text, problem: `${capitalize(error.reason)}.` };
    }
  }

  function commitText(): void {
    if (draft.text === stored) draft = { text: stored, problem: '' };
    else attempt(() => valueOf(field, draft.text));
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.key === 'Enter') commitText();
    else if (event.key === 'Escape') {
      draft = { text: stored, problem: '' };
      event.currentTarget.blur();
    }
  }
</script>

<div class="field" title={field.help}>
  <label for={id}>{field.label}</label>
  {#if field.kind === 'boolean'}
    <input
      {id}
      type="checkbox"
      checked={value === true}
      onchange={({ currentTarget }) => attempt(() => currentTarget.checked)}
    />
  {:else if options}
    <select
      {id}
      class="input"
      class:muted={value === undefined}
      value={value === undefined ? '' : String(value)}
      onchange={({ currentTarget }) =>
        attempt(() => options.find((option) => String(option.value) === currentTarget.value)?.value)}
    >
      {#if optional}<option value="">{fallback ? `Default: ${fallback}` : 'Default'}</option>{/if}
      {#each options as option (option.value)}<option value={String(option.value)}>{option.label}</option>{/each}
    </select>
  {:else}
    <span class="entry">
      <input
        {id}
        class="input"
        style:padding-right={field.unit ? `${field.unit.length + 1.5}ch` : undefined}
        inputmode={field.kind === 'number' ? 'decimal' : undefined}
        autocomplete="off"
        spellcheck="false"
        placeholder={fallback}
        list={suggestions && `${id}-list`}
        value={draft.text}
        data-settled={draft.text === stored}
        aria-invalid={draft.problem !== ''}
        aria-describedby="{id}-unit {id}-problem"
        oninput={({ currentTarget }) => (draft = { text: currentTarget.value, problem: '' })}
        onchange={commitText}
        onblur={commitText}
        {onkeydown}
      />
      <span class="unit" id="{id}-unit">{field.unit}</span>
      {#if suggestions}
        <datalist id="{id}-list">
          {#each suggestions as suggestion (suggestion)}<option value={suggestion}></option>{/each}
        </datalist>
      {/if}
    </span>
  {/if}
  {#if draft.problem}<p class="problem" id="{id}-problem" role="alert">{draft.problem} The plan is unchanged.</p>{/if}
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: 112px minmax(0, 1fr);
    align-items: center;
    gap: 3px 8px;
    min-height: 28px;
  }
  label {
    color: var(--muted);
    line-height: 1.2;
  }
  [type='checkbox'] {
    justify-self: start;
  }
  option:not([value='']) {
    color: var(--ink);
  }
  .entry {
    position: relative;
  }
  .unit {
    position: absolute;
    top: 5px;
    right: 8px;
    color: var(--muted);
    font-size: 12px;
    pointer-events: none;
  }
  .problem {
    grid-column: 1 / -1;
  }
</style>
