<script lang="ts">
  import { ClipboardCopy } from '@lucide/svelte';
  import {
    areaTable,
    backhaulTable,
    cellTable,
    demandTable,
    groupTable,
    linkTable,
    radioTable,
  } from '../../src/core/analysis/present/result-tables';
  import { trunkTable } from '../../src/core/analysis/present/route-tables';
  import { accessPointTable, userAreaTable } from '../../src/core/analysis/present/user-tables';
  import { byId, type ItemRef } from '../../src/core/plan/records';
  import { cellColour } from '../../src/report/charts/scales';
  import { accessPointColour } from '../../src/report/scene/user-layer';
  import type { Workspace, ResultsTab } from '../app/workspace.svelte';
  import { useShell } from '../app/shell.svelte';
  import { copyText } from '../ui/copy-text';
  import DataTable from '../ui/DataTable.svelte';
  import FindingList from './FindingList.svelte';
  import GrowthPanel from './GrowthPanel.svelte';
  import ProductFormPanel from './ProductFormPanel.svelte';
  import SimulationPanel from './SimulationPanel.svelte';
  import { cellEntry } from './table-editing';
  import { isCellsOnly } from '../../src/core/plan/cells-only';
  import { worstFirst } from '../../src/core/analysis/present/worst-first';

  const { workspace }: { workspace: Workspace } = $props();

  const TABLES = {
    Users: { build: userAreaTable, none: 'Every user area is switched off.' },
    'Access points': { build: accessPointTable, none: 'Every access point is switched off.' },
    Links: { build: linkTable, none: 'No links yet. Draw one with the Link tool.' },
    Radios: { build: radioTable, none: 'Every link is switched off.' },
    Trunks: { build: trunkTable, none: 'Every trunk is switched off.' },
    Cells: { build: cellTable, none: 'No cells yet. Place one with the Cell tool.' },
    Demands: {
      build: demandTable,
      none: 'No demands yet. Mark a node as a gateway, or use the Demand tool between two nodes.',
    },
    Areas: { build: areaTable, none: 'Every area is switched off.' },
    Backhauls: { build: backhaulTable, none: 'No backhauls.' },
    Groups: {
      build: groupTable,
      none: 'No groups yet. A group is a set of nodes that share several data channels; make one with the Group tool.',
    },
  };

  const shell = useShell();
  let shownTable = $state.raw<{ asSpreadsheetText(): string }>();
  let filter = $state('');
  const { results, editor } = $derived(workspace);
  const optional = (name: ResultsTab, count: number): [ResultsTab, number][] => (count ? [[name, count]] : []);
  const usual = (name: ResultsTab, count: number): [ResultsTab, number][] =>
    isCellsOnly(editor.plan) ? optional(name, count) : [[name, count]];
  /** A mesh has so many tabs that the empty ones would take a second row. */
  const unlessMesh = (name: ResultsTab, count: number): [ResultsTab, number][] =>
    (editor.plan.trunks?.length ? optional : usual)(name, count);
  const radios = $derived(results?.evaluation.radios ?? []);
  const serving = $derived(radios.filter(({ access }) => access).length);
  const tabs = $derived<[ResultsTab, number?][]>([
    ['Findings', results?.evaluation.findings.length],
    ...optional('Users', editor.plan.userAreas?.length ?? 0),
    ...optional('Access points', serving),
    ...usual('Links', editor.plan.links.length),
    ...optional('Radios', radios.length - serving),
    ...optional('Trunks', editor.plan.trunks?.length ?? 0),
    ...unlessMesh('Cells', editor.plan.cells.length),
    ...optional('Areas', editor.plan.areas.length),
    ...optional('Backhauls', editor.plan.backhauls.length),
    ...(editor.plan.cells.length ? ([['Growth']] as [ResultsTab][]) : []),
    ...unlessMesh('Groups', editor.plan.groups.length),
    ...usual('Demands', results?.evaluation.demands.length ?? 0),
    ...(editor.plan.links.length ? ([['Product form']] as [ResultsTab][]) : []),
    ...(editor.plan.links.length || editor.plan.userAreas ? ([['Simulation']] as [ResultsTab][]) : []),
  ]);
  const tab = $derived(tabs.some(([name]) => name === workspace.resultsTab) ? workspace.resultsTab : 'Findings');

  function copyTable(): void {
    copyText(shownTable?.asSpreadsheetText() ?? '');
    shell.notify('Copied the table, ready to paste into a spreadsheet.');
  }

  function colourOf({ kind, id }: ItemRef): string | undefined {
    const radio = kind === 'radio' ? byId(radios).get(id) : undefined;
    if (radio) return accessPointColour([radio]);
    const link = kind === 'link' ? byId(results?.evaluation.links ?? []).get(id) : undefined;
    const cell = kind === 'cell' ? byId(results?.evaluation.cells ?? []).get(id) : undefined;
    return link ? workspace.colouring.colourOf(link) : results && cell ? cellColour(results.plan, cell) : undefined;
  }
</script>

<section aria-label="Results">
  <header>
    <div class="tabs" role="tablist">
      {#each tabs as [name, count] (name)}
        <button role="tab" aria-selected={tab === name} onclick={() => workspace.showResults(name)}>
          {name}{#if count}<span class="count">{count}</span>{/if}
        </button>
      {/each}
    </div>
    <span class="spacer"></span>
    {#if shownTable}<button
        class="icon-button"
        aria-label="Copy the table"
        title="Copy the table for a spreadsheet"
        onclick={copyTable}
      >
        <ClipboardCopy size={15} />
      </button>{/if}
    <input class="input" type="search" aria-label="Filter results" placeholder="Filter" bind:value={filter} />
  </header>
  <div class="body" role="tabpanel" aria-label={tab} class:stale={workspace.isStale}>
    {#if !results}
      <p class="empty">{workspace.live.status === 'working' ? 'Evaluating…' : 'No results.'}</p>
    {:else if tab === 'Findings'}
      <FindingList {workspace} findings={results.evaluation.findings} {filter} />
    {:else if tab === 'Product form'}
      <ProductFormPanel {workspace} {results} {filter} />
    {:else if tab === 'Growth'}
      <GrowthPanel {workspace} {filter} bind:shownTable />
    {:else if tab === 'Simulation'}
      <SimulationPanel {workspace} {filter} />
    {:else}
      {@const table = worstFirst(TABLES[tab].build(results), results.evaluation)}
      {#key tab}
        {#if table.rows.length}
          <DataTable
            {table}
            {filter}
            {colourOf}
            bind:this={shownTable}
            entryFor={(item, column) => cellEntry(editor, item, column)}
            isSelected={(item) => editor.isSelected(item)}
            onpick={(item) => (tab === 'Demands' ? workspace.showPath(item) : workspace.stage.reveal([item]))}
          />
        {:else}
          <p class="empty">{TABLES[tab].none}</p>
        {/if}
      {/key}
    {/if}
  </div>
</section>

<style>
  section {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
    background: var(--panel);
  }
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding-right: 8px;
    border-bottom: 1px solid var(--line);
  }
  input {
    flex: 0 1000 150px;
    min-width: 70px;
    height: 25px;
  }
  .tabs {
    flex-wrap: wrap;
  }
  .tabs button {
    height: 35px;
    padding: 0 8px;
  }
  .body {
    min-height: 0;
  }
</style>
