<script lang="ts">
  import { Plus, TriangleAlert, X } from '@lucide/svelte';
  import { untrack } from 'svelte';
  import { describeContents } from '../../src/core/analysis/present/headlines';
  import { messageOf } from '../../src/core/input/input-error';
  import { isEqual } from '../../src/core/plan/equal';
  import { capitalize, listInWords, plural } from '../../src/core/text/format';
  import { createProject } from '../app/file-commands';
  import { useShell, type DialogRequest } from '../app/shell.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { gatherSources, isLarge, nameOf, prepareToShow } from './import-command';
  import { additionsTo, ImportPreview, type Destination } from './import-preview.svelte';
  import ImportDetails from './ImportDetails.svelte';
  import ImportSettings from './ImportSettings.svelte';
  import PreviewDrawing from './PreviewDrawing.svelte';

  const { request }: { request: DialogRequest & { type: 'import' } } = $props();
  const shell = useShell();
  const { workspace } = shell;

  const DESTINATIONS: Record<Destination, string> = {
    add: 'Add to this plan',
    replace: 'Replace this plan',
    new: 'Open as a new project',
  };

  const preview = untrack(() => {
    const open = workspace?.editor.committed;
    const isBlank =
      open &&
      !open.nodes.length &&
      !open.areas.length &&
      !open.calculations.length &&
      !open.studies.length &&
      !open.images.length &&
      !open.walls &&
      !open.floors;
    return new ImportPreview(
      request.sources,
      workspace?.project,
      isBlank ? 'replace' : open ? 'add' : 'new',
      request.options,
    );
  });
  const { imported, refused, base } = $derived(preview);
  const additions = $derived(imported && additionsTo(base, imported.plan));
  const fresh = $derived(
    imported?.joined && additions && base
      ? { ...additions, cells: imported.plan.cells.filter((cell, index) => !isEqual(cell, base.cells[index])) }
      : additions,
  );
  const summary = $derived.by(() => {
    if (!imported || !additions) return '';
    const added = describeContents(additions);
    const parts = [
      ...(imported.joined && added === 'no items' ? [] : [added]),
      ...(imported.joined ? [`traffic for ${plural(imported.joined, 'cell')}`] : []),
    ];
    return capitalize(parts.join(', with '));
  });
  let fileProblem = $state('');

  async function addFiles(dropped?: File[]): Promise<void> {
    fileProblem = '';
    try {
      const more = await gatherSources(dropped);
      if (more.length) preview.setSources([...preview.sources, ...more]);
    } catch (error) {
      fileProblem = messageOf(error);
    }
  }

  /** A large import keeps the dialog open, to show that it is being taken in. */
  let isAccepting = $state(false);

  async function accept(): Promise<void> {
    // Enter in a field first changes its option, and what that leads to has yet to be seen.
    if (!imported || preview.busy || isAccepting) return;
    const [{ plan }, { destination }, done] = [imported, preview, summary];
    const isOpen = (): boolean => shell.dialog?.type === 'import';
    isAccepting = isLarge(plan);
    if (isAccepting) await prepareToShow(plan, destination === 'new' ? undefined : workspace?.editor.committed);
    else shell.dialog = null;
    if (isAccepting && !isOpen()) return;
    if (!workspace || destination === 'new') {
      await createProject(shell, plan);
      if (isAccepting && isOpen()) shell.dialog = null;
      return;
    }
    shell.dialog = null;
    void shell.attempt('Import failed', () => {
      const { nodes, areas, walls } = workspace.editor.committed;
      workspace.gestures.abandon();
      workspace.editor.commit('Import', plan, { isChecked: true });
      workspace.screen = 'Plan';
      if (
        destination === 'replace' ||
        plan.nodes.length > nodes.length ||
        plan.areas.length > areas.length ||
        plan.walls?.length !== walls?.length
      )
        workspace.stage.fitMain();
      shell.notify(`Imported: ${done}. Undo takes it back.`);
      if (request.options?.as === 'measurements') shell.dialog = { type: 'calibrate' };
    });
  }
</script>

<svelte:window ondrop={({ dataTransfer }) => dataTransfer?.files.length && addFiles([...dataTransfer.files])} />

<Dialog
  title="Import {listInWords(preview.sources.map(nameOf), 2)}"
  action="Import"
  width={1080}
  disabled={!imported || preview.busy || isAccepting}
  onsubmit={accept}
  onclose={() => (shell.dialog = null)}
>
  <div class="layout">
    <div class="settings">
      {#if workspace}
        <fieldset class="destinations">
          <legend>Destination</legend>
          {#each Object.entries(DESTINATIONS) as [value, label] (value)}
            <label>
              <!-- svelte-ignore a11y_autofocus -->
              <input
                autofocus={preview.destination === value}
                type="radio"
                name="destination"
                checked={preview.destination === value}
                onchange={() => preview.sendTo(value as Destination)}
              />
              {label}
            </label>
          {/each}
        </fieldset>
      {/if}
      {#if preview.outcome}
        <ImportSettings
          {preview}
          detected={preview.outcome.detected}
          canJoin={Boolean(workspace?.editor.committed.cells.length)}
        />
      {/if}
      <div class="buttons">
        {#each preview.sources.length > 1 ? preview.sources : [] as source (source)}
          <button
            type="button"
            class="button small"
            aria-label="Remove {nameOf(source)}"
            onclick={() => preview.setSources(preview.sources.filter((other) => other !== source))}
          >
            <span class="truncate">{nameOf(source)}</span><X size={13} />
          </button>
        {/each}
        <button
          type="button"
          class="button small"
          title="Such as the links between these nodes, or their traffic"
          onclick={() => addFiles()}
        >
          <Plus size={13} />Add a file…
        </button>
      </div>
      {#if fileProblem}<p class="problem" role="alert">{fileProblem}</p>{/if}
    </div>

    <div class="result" aria-busy={preview.busy || isAccepting}>
      <p class="summary" role="status">
        {#if preview.busy}<span class="muted">Reading…</span>
        {:else if isAccepting}<span class="muted">Importing…</span><progress aria-label="Importing"></progress>
        {:else if imported}
          <b>{summary}</b>
          {#if imported.skipped.length}<span class="muted">
              {plural(imported.skipped.length, 'record')} skipped
            </span>{/if}
        {:else}<b>{refused?.option ? 'A choice is needed' : 'This cannot be imported'}</b>{/if}
      </p>
      <div class="picture" class:stale={preview.busy}>
        {#if imported && fresh}
          <PreviewDrawing plan={imported.plan} {fresh} far={new Set(imported.far.map(({ id }) => id))} />
        {:else if refused}
          <div class="empty refusal" role="alert">
            <TriangleAlert size={22} />
            <p>{refused.refusal}.</p>
            {#if refused.option}
              <p class="muted">
                {refused.option === 'columns'
                  ? 'Say below what the columns hold.'
                  : 'Settle it with the marked setting on the left.'}
              </p>
            {/if}
          </div>
        {:else}<div class="empty"><progress aria-label="Reading"></progress></div>{/if}
      </div>
      {#if preview.outcome && (imported || preview.outcome.detected.tables.length)}
        <ImportDetails {preview} detected={preview.outcome.detected} />
      {/if}
    </div>
  </div>
</Dialog>

<style>
  .layout {
    display: grid;
    grid-template-columns: 344px minmax(0, 1fr);
    gap: 16px;
    height: clamp(340px, 100vh - 186px, 640px);
  }
  .settings {
    display: flex;
    flex-direction: column;
    gap: 14px;
    padding-right: 4px;
    overflow: auto;
  }
  .settings :global(fieldset) {
    display: grid;
    gap: 4px;
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  .settings :global(legend) {
    padding: 0 0 5px;
    font-weight: 600;
  }
  .destinations label {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  input[type='radio'] {
    margin: 0 0 0 1px;
    accent-color: var(--accent);
  }
  .buttons button {
    max-width: 100%;
  }
  .result {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: 8px;
  }
  .result:has(:global(.tabs)) {
    grid-template-rows: auto minmax(0, 1fr) auto minmax(0, 1fr);
  }
  .summary {
    display: flex;
    justify-content: space-between;
    gap: 12px;
    padding: 7px 12px;
    border-bottom: 1px solid var(--line);
  }
  .summary b {
    font-weight: 600;
  }
  .picture {
    position: relative;
    overflow: auto;
    background: var(--ground);
  }
  .refusal {
    color: var(--error);
  }
  .refusal p {
    max-width: 520px;
  }
  .refusal p:not(.muted) {
    color: var(--ink);
  }
</style>
