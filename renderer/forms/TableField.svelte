<script lang="ts">
  import { Plus, X } from '@lucide/svelte';
  import { InputError } from '../../src/core/input/input-error';
  import type { ListLayout } from '../../src/core/input/list-fields';
  import { capitalize } from '../../src/core/text/format';
  import Entry, { type EntryProps } from './Entry.svelte';
  import { cellOf, withCell, withNewRow, withoutRow, type Row } from './table-edits';

  const { layout, field, value, live, onchange }: EntryProps & { layout: ListLayout } = $props();
  const id = $props.id();

  const PAGE = 50;
  let limit = $state(PAGE);
  let problem = $state('');
  const rows = $derived(
    Array.isArray(value) ? value.filter((row): row is Row => typeof row === 'object' && row !== null) : [],
  );
  const columns = $derived(
    layout.rows === 'square'
      ? rows.map((_, to) => ({
          ...layout.entry,
          key: String(to),
          label: `To ${to + 1}`,
          unit: layout.entry.unit ?? field.unit,
        }))
      : layout.columns,
  );
  const mayBeEmpty = $derived(field.schema.safeParse([]).success || !field.required);
  const mayShrink = $derived(
    rows.length === 1
      ? mayBeEmpty
      : !field.schema.safeParse(rows).success || field.schema.safeParse(withoutRow(rows, layout, 0)).success,
  );

  function setRows(next: Row[]): void {
    try {
      onchange(next.length || field.required ? next : undefined);
      problem = '';
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problem = `${capitalize(error.reason)}.`;
    }
  }

  function addRow(): void {
    limit = Math.max(limit, rows.length + 1);
    setRows(withNewRow(rows, layout));
  }
</script>

<div class="heading">
  <span id="{id}-label">{field.label}</span>
  <button type="button" class="button small" aria-label="Add a row to {field.label}" onclick={addRow}>
    <Plus size={13} />Add
  </button>
</div>
{#if rows.length}
  <div class="scroller">
    <table aria-labelledby="{id}-label">
      <thead>
        <tr>
          {#each columns as column (column.key)}
            <th class:words={column.kind !== 'number'} title={column.help}>
              {column.label}{column.unit ? ` (${column.unit})` : ''}
            </th>
          {/each}
          <td></td>
        </tr>
      </thead>
      <tbody>
        {#each rows.slice(0, limit) as row, index (index)}
          <tr>
            {#each columns as column (column.key)}
              <td>
                <Entry
                  id="{id}-{index}-{column.key}"
                  name="{column.label}, row {index + 1}"
                  field={column}
                  value={cellOf(row, column.key)}
                  {live}
                  onchange={(cell) => onchange(withCell(rows, index, column.key, cell))}
                />
              </td>
            {/each}
            <td class="remove">
              <button
                type="button"
                aria-label="Remove row {index + 1}"
                disabled={!mayShrink}
                onclick={() => setRows(withoutRow(rows, layout, index))}
              >
                <X size={13} />
              </button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/if}
{#if rows.length > limit}<button type="button" class="link-button" onclick={() => (limit += PAGE)}>
    Show more ({rows.length - limit} left)
  </button>{/if}
{#if problem}<p class="problem" role="alert">{problem}</p>{/if}

<style>
  .heading {
    display: flex;
    align-items: center;
    justify-content: space-between;
    min-height: 28px;
    font-weight: 500;
  }
  .scroller {
    overflow-x: auto;
  }
  table {
    width: 100%;
    border-spacing: 0;
    font-size: 12px;
    overflow-wrap: normal;
  }
  th {
    min-width: 54px;
    padding: 2px 3px 2px 0;
    color: var(--muted);
    font-size: 11px;
    font-weight: 400;
    line-height: 1.2;
    text-align: left;
    vertical-align: bottom;
  }
  th.words {
    min-width: 74px;
  }
  td {
    padding: 0 3px 3px 0;
    vertical-align: top;
  }
  td :global(.input) {
    height: 26px;
    padding: 0 5px;
  }
  .remove {
    width: 20px;
    padding-right: 0;
  }
  .remove button {
    display: grid;
    place-items: center;
    width: 20px;
    height: 26px;
    color: var(--muted);
  }
</style>
