<script lang="ts" generics="Subject">
  import { ChevronDown, ChevronUp } from '@lucide/svelte';
  import { tick } from 'svelte';
  import { spreadsheetText } from '../../src/core/text/spreadsheet-text';
  import { formatValue, headingOf, sortKeyOf, type Column, type Table, type TableRow } from '../../src/core/text/table';
  import Entry, { type EntryProps } from '../forms/Entry.svelte';

  interface Props {
    table: Table<Subject>;
    filter?: string;
    isSelected?: (subject: Subject) => boolean;
    /** A colour to mark the row with, as on the canvas. */
    colourOf?: (subject: Subject) => string | undefined;
    onpick?: (subject: Subject) => void;
    /** Makes cells of the selected rows editable. */
    entryFor?: (subject: Subject, column: Column) => EntryProps | null;
  }
  const { table, filter = '', isSelected, colourOf, onpick, entryFor }: Props = $props();

  // Only the rows in view exist in the page, so that ten thousand links scroll like ten.
  const ROW_HEIGHT = 28;
  const SPARE_ROWS = 12;
  const collator = new Intl.Collator('en', { numeric: true });

  let sort = $state<{ column: number; direction: 1 | -1 } | null>(null);
  const id = $props.id();
  let editing = $state.raw<{ subject: string; column: number } | null>(null);
  let viewport = $state<HTMLElement>();
  let scrollTop = $state(0);
  let height = $state(0);

  const textsOf = (row: TableRow<Subject>): string[] =>
    table.columns.map((column, index) => formatValue(row.values[index], column));

  const rows = $derived.by(() => {
    const wanted = filter.trim().toLowerCase();
    const matching = table.rows.filter(
      (row) => !wanted || textsOf(row).some((text) => text.toLowerCase().includes(wanted)),
    );
    if (!sort) return matching;
    const { column, direction } = sort;
    return matching.sort((first, second) => {
      const [a, b] = [first, second].map(({ values }) => sortKeyOf(values[column]) ?? -Number.MAX_VALUE);
      return (
        direction * (typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b)))
      );
    });
  });
  const first = $derived(Math.max(0, Math.min(Math.floor(scrollTop / ROW_HEIGHT), rows.length) - SPARE_ROWS));
  const shown = $derived(rows.slice(first, first + Math.ceil(height / ROW_HEIGHT) + 2 * SPARE_ROWS));
  const firstSelected = $derived(isSelected ? rows.findIndex(({ subject }) => isSelected(subject)) : -1);

  $effect(() => {
    if (!viewport || firstSelected < 0) return;
    const top = firstSelected * ROW_HEIGHT;
    viewport.scrollTop = Math.min(top, Math.max(viewport.scrollTop, top + 2 * ROW_HEIGHT - viewport.clientHeight));
  });

  /** The rows as they are filtered and sorted now. */
  export function asSpreadsheetText(): string {
    return spreadsheetText(
      table.columns,
      rows.map(({ values }) => values),
    );
  }

  /** An entry that holds a refused value stays open, to show why. */
  function stopEditing({ currentTarget }: { currentTarget: HTMLElement }): void {
    void tick().then(() => {
      if (!currentTarget.querySelector('[aria-invalid=true]') && !currentTarget.contains(document.activeElement))
        editing = null;
    });
  }

  function leaveOnEnter({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLElement }): void {
    if (key === 'Enter' || key === 'Escape')
      void tick().then(
        () =>
          currentTarget.querySelector('[aria-invalid=true]') ??
          currentTarget.closest('tr')?.querySelector('button')?.focus(),
      );
  }

  function sortBy(column: number): void {
    sort = sort?.column !== column ? { column, direction: 1 } : sort.direction === 1 ? { column, direction: -1 } : null;
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div
  class="viewport"
  role="group"
  aria-label="{table.title}, scrollable"
  tabindex="0"
  bind:this={viewport}
  bind:clientHeight={height}
  onscroll={({ currentTarget }) => (scrollTop = currentTarget.scrollTop)}
>
  <table aria-label={table.title} aria-rowcount={rows.length + 1} style:--row="{ROW_HEIGHT}px">
    <thead>
      <tr>
        {#each table.columns as column, index (index)}
          {@const direction = sort?.column === index ? sort.direction : 0}
          <th
            class:numeric={column.numeric}
            aria-sort={direction ? (direction > 0 ? 'ascending' : 'descending') : undefined}
          >
            <button type="button" onclick={() => sortBy(index)}>
              {headingOf(column)}
              {#if direction > 0}<ChevronUp size={12} />{:else if direction < 0}<ChevronDown size={12} />{/if}
            </button>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#if first}<tr aria-hidden="true" style:height="{first * ROW_HEIGHT}px"></tr>{/if}
      {#each shown as row, offset (first + offset)}
        {@const colour = colourOf?.(row.subject)}
        <tr
          aria-rowindex={first + offset + 2}
          class:selected={isSelected?.(row.subject)}
          class:pickable={onpick}
          onclick={() => onpick?.(row.subject)}
        >
          {#each textsOf(row) as text, index (index)}
            {@const entry = isSelected?.(row.subject) ? entryFor?.(row.subject, table.columns[index]) : null}
            {@const place = { subject: JSON.stringify(row.subject), column: index }}
            <td
              class:numeric={table.columns[index].numeric}
              class:last={index === table.columns.length - 1}
              title={text.length > 24 ? text : undefined}
            >
              {#if index === 0 && colour}<i style:background={colour}></i>{/if}
              {#if index === 0 && onpick}<button type="button">{text}</button>
              {:else if entry && editing?.subject === place.subject && editing.column === index}
                <div
                  class="entry"
                  role="presentation"
                  onfocusout={stopEditing}
                  onkeydown={leaveOnEnter}
                  {@attach (cell) => {
                    cell.querySelector('select')?.focus();
                    cell.querySelector('input')?.select();
                  }}
                >
                  <Entry {...entry} id="{id}-entry" name={entry.field.label} />
                </div>
              {:else if entry}<button
                  type="button"
                  class="editable"
                  title="Edit {entry.field.label.toLowerCase()}"
                  onclick={() => (editing = place)}
                >
                  {text}
                </button>
              {:else}{text}{/if}
            </td>
          {/each}
        </tr>
      {/each}
      {#if first + shown.length < rows.length}
        <tr aria-hidden="true" style:height="{(rows.length - first - shown.length) * ROW_HEIGHT}px"></tr>
      {/if}
    </tbody>
  </table>
  {#if !rows.length && filter}<p class="muted">Nothing matches “{filter}”.</p>{/if}
</div>

<style>
  .viewport {
    height: 100%;
    overflow: auto;
    overflow-anchor: none;
    container-type: inline-size;
  }
  table {
    width: 100%;
    border-spacing: 0;
  }
  th,
  td {
    height: var(--row);
    padding: 0 12px;
    border-bottom: 1px solid var(--line);
    text-align: left;
    white-space: nowrap;
  }
  td {
    max-width: var(--widest-cell, 300px);
    overflow: hidden;
    text-overflow: ellipsis;
  }
  td.last {
    max-width: 26cqw;
  }
  th {
    position: sticky;
    top: 0;
    background: var(--panel);
    color: var(--muted);
    font-size: 12px;
    font-weight: 500;
    line-height: 1.1;
    white-space: normal;
    overflow-wrap: normal;
  }
  @container (width < 1100px) {
    th,
    td {
      padding: 0 4px 0 10px;
    }
    :is(th, td):last-child {
      padding-right: 10px;
    }
  }
  th button {
    display: inline-flex;
    align-items: center;
    gap: 2px;
    text-align: inherit;
  }
  td button {
    display: inline-block;
    max-width: 260px;
    overflow: hidden;
    text-overflow: ellipsis;
    vertical-align: bottom;
  }
  .editable {
    text-decoration: underline dotted;
    text-underline-offset: 3px;
    cursor: text;
  }
  td:has(.entry) {
    overflow: visible;
  }
  .entry {
    position: relative;
    display: inline-block;
    width: 100%;
    max-width: 130px;
    min-width: 64px;
    vertical-align: middle;
  }
  .entry :global(.input) {
    height: 24px;
  }
  .entry :global(.problem) {
    position: absolute;
    z-index: 1;
    width: 230px;
    padding: 4px 8px;
    border-radius: 5px;
    background: var(--error-soft);
    text-align: left;
    white-space: normal;
  }
  .numeric {
    text-align: right;
  }
  .pickable {
    cursor: pointer;
  }
  .pickable:hover:not(.selected) {
    background: var(--hover);
  }
  tr.selected {
    background: var(--accent-soft);
  }
  i {
    display: inline-block;
    width: 8px;
    height: 8px;
    margin-right: 4px;
    border-radius: 50%;
  }
  p {
    padding: 16px;
    text-align: center;
  }
</style>
