<script lang="ts">
  import { cellTable, groupTable, linkTable } from '../../src/core/analysis/present/result-tables';
  import { byId, type ItemRef } from '../../src/core/plan/records';
  import { airtimeColour, blockingColour } from '../../src/report/charts/scales';
  import type { Desk, ResultsTab } from '../app/desk.svelte';
  import DataTable from '../ui/DataTable.svelte';
  import FindingList from './FindingList.svelte';
  import ProductFormPanel from './ProductFormPanel.svelte';
  import SimulationPanel from './SimulationPanel.svelte';

  const { desk }: { desk: Desk } = $props();

  const TABLES = {
    Links: { build: linkTable, none: 'No links yet. Draw one with the Link tool.' },
    Cells: { build: cellTable, none: 'No cells yet. Place one with the Cell tool.' },
    Groups: {
      build: groupTable,
      none: 'No groups yet. A group is a set of nodes that share several data channels; make one with the Group tool.',
    },
  };

  let filter = $state('');
  const { results, editor } = $derived(desk);
  const tabs = $derived<[ResultsTab, number?][]>([
    ['Findings', results?.evaluation.findings.length],
    ['Links', editor.plan.links.length],
    ['Cells', editor.plan.cells.length],
    ['Groups', editor.plan.groups.length],
    ...(editor.plan.links.length ? ([['Product form'], ['Simulation']] as [ResultsTab][]) : []),
  ]);
  const tab = $derived(tabs.some(([name]) => name === desk.resultsTab) ? desk.resultsTab : 'Findings');

  function colourOf({ kind, id }: ItemRef): string | undefined {
    const link = kind === 'link' ? byId(results?.evaluation.links ?? []).get(id) : undefined;
    const cell = kind === 'cell' ? byId(results?.evaluation.cells ?? []).get(id) : undefined;
    return link ? airtimeColour(link.airtime) : cell && blockingColour(cell);
  }
</script>

<section aria-label="Results">
  <header>
    <div class="tabs" role="tablist">
      {#each tabs as [name, count] (name)}
        <button role="tab" aria-selected={tab === name} onclick={() => desk.showResults(name)}>
          {name}{#if count}<span class="count">{count}</span>{/if}
        </button>
      {/each}
    </div>
    <input class="input" type="search" aria-label="Filter results" placeholder="Filter" bind:value={filter} />
  </header>
  <div class="body" role="tabpanel" aria-label={tab} class:stale={desk.isStale}>
    {#if !results}
      <p class="empty">{desk.live.status === 'working' ? 'Evaluating…' : 'No results.'}</p>
    {:else if tab === 'Findings'}
      <FindingList {desk} findings={results.evaluation.findings} {filter} />
    {:else if tab === 'Product form'}
      <ProductFormPanel {desk} {results} {filter} />
    {:else if tab === 'Simulation'}
      <SimulationPanel {desk} {filter} />
    {:else}
      {@const table = TABLES[tab].build(results)}
      {#key tab}
        {#if table.rows.length}
          <DataTable
            {table}
            {filter}
            {colourOf}
            isSelected={(item) => editor.isSelected(item)}
            onpick={(item) => desk.stage.reveal([item])}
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
    grid-template: 36px minmax(0, 1fr) / minmax(0, 1fr);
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
    width: 170px;
    height: 25px;
  }
  .body {
    min-height: 0;
  }
</style>
