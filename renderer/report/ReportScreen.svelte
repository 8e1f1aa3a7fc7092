<script lang="ts">
  import { untrack } from 'svelte';
  import { statesGrowth } from '../../src/core/analysis/cells/growth';
  import { messageOf } from '../../src/core/input/input-error';
  import { PAPERS, REPORT_SECTIONS, SECTION_IDS, type ReportSection } from '../../src/report/options';
  import ActionButton from '../app/ActionButton.svelte';
  import type { Workspace } from '../app/workspace.svelte';
  import { callHost } from '../host/client';
  import StudyProgress from '../studies/StudyProgress.svelte';

  const { workspace }: { workspace: Workspace } = $props();
  const { report, project, studyRunner } = $derived(workspace);

  let html = $state('');
  let problem = $state('');
  let isWriting = $state(true);

  /** Why a section would be empty. */
  const lacks: Partial<Record<ReportSection, string | false>> = $derived({
    maps: !project.editor.committed.radios?.length && 'no access points',
    growth: !project.editor.committed.cells.length
      ? 'no cells'
      : !statesGrowth(project.editor.committed) && 'none stated',
    studies: !project.editor.committed.studies.length && 'none kept',
    comparison: report.baseline === undefined && 'none chosen',
    calculations: !project.editor.committed.calculations.length && 'none kept',
  });

  $effect(() => {
    // Reading the plan here makes an undo on this screen refresh the preview.
    void [report.baseline, report.sections, project.editor.committed];
    let isWanted = true;
    isWriting = true;
    const show = (page: string, fault: string): void =>
      void (isWanted && ([html, problem, isWriting] = [page, fault, false]));
    untrack(() =>
      report.order(
        (order) => callHost('makeReport', order),
        () => isWanted,
      ),
    ).then(
      (page) => show(page ?? '', ''),
      (error: unknown) => show('', messageOf(error)),
    );
    return () => (isWanted = false);
  });
</script>

<div class="screen">
  <form aria-label="Report settings" onsubmit={(event) => event.preventDefault()}>
    <fieldset>
      <legend>Sections</legend>
      {#each SECTION_IDS as id (id)}
        {@const isWanted = report.sections.includes(id)}
        <label class="tick">
          <input
            type="checkbox"
            checked={isWanted}
            disabled={isWanted && report.sections.length === 1}
            onchange={({ currentTarget }) => report.include(id, currentTarget.checked)}
          />
          {REPORT_SECTIONS[id]}
          {#if lacks[id]}<small class="muted">{lacks[id]}</small>{/if}
        </label>
      {/each}
    </fieldset>
    <label>
      <b>Compare with</b>
      <select
        class="input"
        disabled={!project.versions.length}
        bind:value={() => report.baseline ?? '', (name) => report.compareWith(name || undefined)}
      >
        <option value="">{project.versions.length ? 'No version' : 'No version is saved yet'}</option>
        {#each project.versions as { name } (name)}<option value={name}>{name}</option>{/each}
      </select>
    </label>
    <label>
      <b>Paper</b>
      <select class="input" bind:value={() => report.paper, (paper) => report.setPrinting({ paper })}>
        {#each Object.entries(PAPERS) as [value, label] (value)}<option {value}>{label}</option>{/each}
      </select>
    </label>
    <label class="tick" title="Otherwise a PDF cuts a table of over 200 rows down to those that need attention">
      <input type="checkbox" bind:checked={() => report.allRows, (allRows) => report.setPrinting({ allRows })} />Print
      long tables in full
    </label>
    <div class="saving">
      <ActionButton id="save-pdf" label="Save as PDF…" primary />
      <ActionButton id="save-report" label="Save as web page…" />
      <ActionButton id="save-workbook" label="Save as workbook…" />
    </div>
  </form>
  <div class="preview">
    {#if studyRunner.running}<div class="toolbar"><StudyProgress {studyRunner} /></div>{/if}
    {#if problem}
      <p class="empty problem" role="alert">The report could not be made: {problem}</p>
    {:else if html}
      <iframe title="Report preview" sandbox="" srcdoc={html} class:stale={isWriting}></iframe>
    {:else}
      <p class="empty">Writing the report…</p>
    {/if}
  </div>
</div>

<style>
  .screen {
    display: grid;
    grid-template: minmax(0, 1fr) / 260px minmax(0, 1fr);
    height: 100%;
  }
  form,
  fieldset,
  label,
  .saving {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    grid-auto-rows: max-content;
    gap: 5px;
  }
  form {
    gap: 14px;
    padding: 14px 16px;
    overflow: auto;
    border-right: 1px solid var(--line);
    background: var(--panel);
  }
  fieldset {
    gap: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    padding: 0 0 4px;
  }
  legend,
  b {
    font-weight: 600;
  }
  .tick {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: 25px;
  }
  small {
    margin-left: auto;
  }
  .saving {
    gap: 8px;
    padding-top: 14px;
    border-top: 1px solid var(--line);
  }
  .preview {
    display: flex;
    flex-direction: column;
  }
  iframe {
    flex: 1;
    align-self: center;
    width: min(100%, 1040px);
    border: 0;
    background: #fff;
  }
</style>
