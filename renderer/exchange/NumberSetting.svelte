<script lang="ts">
  import Setting from './Setting.svelte';

  interface Props {
    label: string;
    value: number | undefined;
    placeholder?: string | number;
    min?: number;
    max: number;
    whole?: boolean;
    required?: boolean;
    onchange: (value: number | undefined) => void;
  }
  const { label, value, placeholder = '', min = 0, max, whole = false, required = false, onchange }: Props = $props();
  let isWrong = $state(false);

  function take({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    isWrong = !currentTarget.validity.valid;
    if (!isWrong) onchange(currentTarget.value === '' ? undefined : currentTarget.valueAsNumber);
  }
</script>

<Setting {label}>
  {#snippet children(id)}
    <input
      {id}
      class="input"
      type="number"
      step={whole ? 1 : 'any'}
      placeholder={String(placeholder)}
      aria-invalid={isWrong}
      {value}
      {min}
      {max}
      {required}
      onchange={take}
    />
    {#if isWrong}<p class="problem" role="alert">Enter a {whole ? 'whole ' : ''}number from {min} to {max}.</p>{/if}
  {/snippet}
</Setting>
