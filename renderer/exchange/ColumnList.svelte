<script lang="ts">
  import { plural } from '../../src/core/text/format';
  import { AREA_ROLES, COLUMN_ROLES, keysOf, type ColumnRole } from '../../src/formats/options';
  import type { Detected } from '../../src/host/api';
  import type { ImportPreview } from './import-preview.svelte';

  const { preview, tables }: { preview: ImportPreview; tables: Detected['tables'] } = $props();
  const resemblances = $derived(
    new Map(preview.imported?.unused.map(({ table, name, looksLike }) => [`${table} ${name}`, looksLike])),
  );
  const AREAS_ONLY = AREA_ROLES.filter((role) => !['id', 'name', 'traffic'].includes(role));
  const ROW_ROLES = keysOf(COLUMN_ROLES).filter((role) => !AREAS_ONLY.includes(role));
</script>

{#each tables as { name, rows, columns, isAreas }, index (index)}
  <table aria-label="Columns of {name}">
    <thead>
      <tr>
        <th class="truncate">{tables.length > 1 ? `${name} (${plural(rows, 'row')})` : 'Column'}</th>
        <th class="role">Read as</th>
        <th>Examples</th>
      </tr>
    </thead>
    <tbody>
      {#each columns as { heading, role, combined, examples }, column (column)}
        {@const looksLike = resemblances.get(`${name} ${heading}`)}
        <tr class:muted={!role && !combined}>
          <th scope="row" class="truncate" title={heading}>{heading}</th>
          <td>
            <select
              class="input"
              aria-label="Read {heading} as"
              value={role ?? ''}
              onchange={({ currentTarget }) =>
                preview.assign(name, column, (currentTarget.value || null) as ColumnRole | null, role)}
            >
              <option value="">{combined ? 'Combined with others' : 'Not used'}</option>
              {#each isAreas ? AREA_ROLES : ROW_ROLES as key (key)}<option value={key}>
                  {COLUMN_ROLES[key]}
                </option>{/each}
            </select>
          </td>
          <td class="truncate muted">
            {#if looksLike}<span class="hint">Looks like {looksLike}</span>{/if}{examples.join(' · ')}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
{:else}
  <p class="empty">{preview.imported ? 'A whole plan needs no columns chosen.' : 'No table has been read.'}</p>
{/each}

<style>
  table {
    width: 100%;
    border-spacing: 0;
    table-layout: fixed;
  }
  th,
  td {
    height: 30px;
    padding: 0 12px;
    border-bottom: 1px solid var(--line);
    font-weight: inherit;
    text-align: left;
  }
  thead th {
    position: sticky;
    top: 0;
    height: 28px;
    background: var(--panel);
    color: var(--muted);
    font-size: 12px;
    font-weight: 500;
  }
  thead th:first-child {
    width: 32%;
  }
  .role {
    width: 196px;
  }
  .hint {
    margin-right: 10px;
    color: var(--warning);
    font-weight: 500;
  }
  select {
    height: 24px;
  }
</style>
