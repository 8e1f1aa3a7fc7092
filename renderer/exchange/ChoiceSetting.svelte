<script lang="ts" generics="Key extends string">
  import Setting from './Setting.svelte';

  interface Props {
    label: string;
    choices: Partial<Record<Key, string>>;
    value: Key | undefined;
    /** The label of the choice that leaves the matter to Cellwright. */
    unset?: string;
    /** Whether a refusal asks for this setting. */
    wanted?: boolean;
    onchange: (value: Key | undefined) => void;
  }
  const { label, choices, value, unset, wanted = false, onchange }: Props = $props();
</script>

<Setting {label}>
  {#snippet children(id)}
    <select
      {id}
      class="input"
      aria-invalid={wanted}
      value={value ?? ''}
      onchange={({ currentTarget }) => onchange((currentTarget.value || undefined) as Key | undefined)}
      {@attach (select) => void (wanted && select.scrollIntoView({ block: 'nearest' }))}
    >
      {#if unset !== undefined}<option value="">{wanted && !value ? 'Choose…' : unset}</option>{/if}
      {#each Object.entries(choices) as [key, text] (key)}<option value={key}>{text}</option>{/each}
    </select>
  {/snippet}
</Setting>
