<script lang="ts">
  import { listLayoutOf } from '../../src/core/input/list-fields';
  import Entry, { type EntryProps } from './Entry.svelte';
  import TableField from './TableField.svelte';

  interface Props extends EntryProps {
    /** Shows the help under the field, where there is room; otherwise it is a tooltip. */
    explained?: boolean;
    /** An import made the value up. */
    assumed?: boolean;
  }
  const { explained = false, assumed = false, ...entry }: Props = $props();
  const id = $props.id();
  const layout = $derived(listLayoutOf(entry.field));
</script>

<div class="field" class:explained title={explained ? undefined : entry.field.help}>
  {#if layout}
    <div class="wide"><TableField {layout} {...entry} /></div>
  {:else}
    <label for={id}>{entry.field.label}</label>
    <Entry {id} {...entry} />
  {/if}
  {#if assumed}<p class="assumed">Assumed on import</p>{/if}
  {#if explained && entry.field.help}<p class="wide muted">{entry.field.help}</p>{/if}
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
  .explained {
    grid-template-columns: minmax(0, 1fr) 170px;
  }
  .explained label {
    color: inherit;
    font-weight: 500;
  }
  .wide {
    grid-column: 1 / -1;
  }
  .assumed {
    grid-column: 2;
    color: var(--warning);
  }
  p {
    font-size: 11.5px;
    line-height: 1.35;
  }
</style>
