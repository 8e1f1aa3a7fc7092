<script lang="ts">
  import { Plus } from '@lucide/svelte';
  import { isCellsOnly } from '../../src/core/plan/cells-only';
  import { labelOf } from '../../src/core/plan/records';
  import ActionButton from '../app/ActionButton.svelte';
  import type { Workspace } from '../app/workspace.svelte';
  import { STUDY_KINDS } from './study-kinds';
  import StudyForm from './StudyForm.svelte';
  import StudyResults from './StudyResults.svelte';

  const { workspace }: { workspace: Workspace } = $props();
  const { studyRunner, editor } = $derived(workspace);
  const { study } = $derived(studyRunner);
  const hasResults = $derived(
    editor.committed.links.length + editor.committed.cells.length + editor.committed.groups.length > 0,
  );
</script>

<div class="screen">
  {#if study}
    <nav class="side-list" aria-label="Studies">
      <h2>Kept in this project</h2>
      {#each editor.committed.studies as each (each.id)}
        <button aria-current={each.id === study.id} onclick={() => studyRunner.open(each.id)}>{labelOf(each)}</button>
      {/each}
      <h2>New</h2>
      {#each STUDY_KINDS as { type, name, about } (type)}
        <button
          class="new"
          title={about}
          aria-label="New {name.toLowerCase()}"
          disabled={!hasResults}
          onclick={() => studyRunner.add({ type, name })}
        >
          <Plus size={14} />{name}
        </button>
      {/each}
      <h2>Improve the plan</h2>
      <div><ActionButton id="optimize" /></div>
    </nav>
    {#each [study] as shown (shown.id)}
      <StudyForm {workspace} study={shown} />
      <StudyResults {workspace} study={shown} />
    {/each}
  {:else}
    <div class="empty">
      <h2>What if?</h2>
      <p>
        {hasResults
          ? 'A study tries many variants and leaves the plan as it is. It is kept in the project, and appears in the report.'
          : 'Add links or cells to the plan first, or start a sweep from one of the Models.'}
      </p>
      <div class="kinds">
        {#each STUDY_KINDS as kind (kind.type)}
          <button
            class="card"
            aria-label="New {kind.name.toLowerCase()}"
            disabled={!hasResults}
            onclick={() => studyRunner.add({ type: kind.type, name: kind.name })}
          >
            <kind.icon size={22} /><b>{kind.name}</b>{kind.about}
          </button>
        {/each}
      </div>
      <p>
        Or let Cellwright propose {isCellsOnly(editor.committed)
          ? 'the channels of each cell'
          : 'channels and backoff settings'}.
      </p>
      <ActionButton id="optimize" />
    </div>
  {/if}
</div>

<style>
  .screen {
    display: grid;
    grid-template: minmax(0, 1fr) / clamp(170px, 15%, 260px) 330px minmax(0, 1fr);
    height: 100%;
  }
  nav {
    border-right: 1px solid var(--line);
    background: var(--panel);
  }
  nav .new {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  nav div {
    padding: 4px 8px;
  }
  .empty {
    grid-column: 1 / -1;
  }
  .empty h2 {
    color: var(--ink);
    font-size: 17px;
  }
  .kinds {
    display: grid;
    grid-template-columns: repeat(3, 200px);
    gap: 12px;
    margin: 12px 0 20px;
  }
  .card {
    align-content: start;
    padding: 16px;
    text-align: left;
  }
  .card:enabled:hover {
    border-color: var(--accent);
  }
  .card b {
    color: var(--ink);
    font-weight: 600;
  }
  .card :global(svg) {
    color: var(--accent);
  }
</style>
