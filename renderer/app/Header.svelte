<script lang="ts">
  import { Check } from '@lucide/svelte';
  import icon from '../../assets/icon.svg';
  import { desktop } from '../host/client';
  import ActionButton from './ActionButton.svelte';
  import { useActions } from './actions';
  import { SCREENS } from './workspace.svelte';
  import MenuBar from './MenuBar.svelte';
  import { useShell } from './shell.svelte';

  const shell = useShell();
  const actions = useActions();
  const { workspace } = $derived(shell);
  const stepLabel = (verb: string, step?: string): string => (step ? `${verb}: ${step.toLowerCase()}` : verb);
</script>

<header>
  <div class="side">
    <img src={icon} alt="Cellwright" width="22" height="22" />
    {#if !desktop}<MenuBar />{/if}
    {#if workspace}
      {@const { project } = workspace}
      <div class="project">
        <h1 class="truncate" title={project.path ?? project.title}>{project.title}</h1>
        <span class="state muted" role="status" aria-label="Saved state">
          {#if project.storeFailure}
            <span class="problem">{project.isStored ? 'Changed elsewhere' : 'Not saved'}</span>
          {:else if !project.isStored}
            Saving…
          {:else if project.path === null}
            <button
              class="link-button"
              title="Kept on this computer and listed on the welcome screen, but not yet in a file of yours"
              onclick={() => actions['save-as'].run()}
            >
              Draft · Save as…
            </button>
          {:else if project.readOnly}
            <button
              class="link-button"
              title="This file or its folder cannot be written to, so edits need another file"
              onclick={() => actions['save-as'].run()}
            >
              Read-only · Save as…
            </button>
          {:else}
            <Check size={13} />Saved
          {/if}
        </span>
      </div>
    {/if}
  </div>
  <nav class="tabs" aria-label="Screens">
    {#each workspace ? SCREENS : [] as screen (screen)}
      <button
        aria-current={workspace?.screen === screen ? 'page' : undefined}
        onclick={() => actions[`show-${screen}`].run()}
      >
        {screen}
      </button>
    {/each}
  </nav>
  <div class="side end">
    {#if workspace}
      <ActionButton id="undo" label={stepLabel('Undo', workspace.editor.undoLabel)} iconOnly />
      <ActionButton id="redo" label={stepLabel('Redo', workspace.editor.redoLabel)} iconOnly />
    {/if}
    <ActionButton id="palette" iconOnly />
    <ActionButton id="theme" iconOnly />
    {#if workspace}<ActionButton id="save-version" />{/if}
  </div>
</header>

<style>
  header {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr) auto minmax(max-content, 0.5fr);
    gap: 12px;
    height: 46px;
    padding: 0 10px 0 20px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }
  .side,
  .project,
  .state {
    display: flex;
    align-items: center;
    gap: 10px;
    white-space: nowrap;
  }
  .end {
    justify-content: flex-end;
    gap: 4px;
  }
  h1 {
    font-size: 13px;
    font-weight: 600;
  }
  .state {
    gap: 3px;
    font-size: 12px;
  }
  .project {
    min-width: 0;
  }
  @media (width < 1280px) {
    header {
      grid-template-columns: minmax(0, 1fr) auto max-content;
      gap: 6px;
      padding-left: 12px;
    }
    .project {
      display: grid;
      gap: 0;
      line-height: 1.25;
    }
    .state {
      font-size: 11px;
    }
  }
</style>
