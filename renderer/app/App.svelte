<script lang="ts">
  import { desktop } from '../host/client';
  import { currentTheme } from '../ui/theme.svelte';
  import Welcome from '../welcome/Welcome.svelte';
  import { createActions, provideActions, type ActionId } from './actions';
  import Dialogs from './Dialogs.svelte';
  import { importFile } from './file-commands';
  import Header from './Header.svelte';
  import { menuModels } from './menus';
  import { provideShell, Shell } from './shell.svelte';
  import { actionForKey } from './shortcuts';
  import Workspace from './Workspace.svelte';

  const shell = provideShell(new Shell());
  const actions = provideActions(createActions(shell));

  // The canvas measures its labels once, so the font has to be there first.
  const connect = (): Promise<void> =>
    shell.attempt('Cellwright cannot start', () =>
      document.fonts.load('500 12px "Inter Variable"').then(() => shell.refresh()),
    );
  void connect();

  desktop?.onCommand((id) => shell.dialog ?? actions[id as ActionId].run());
  desktop?.onClosing(async () => {
    (document.activeElement as HTMLElement | null)?.blur();
    return (await shell.desk?.project.store()) ?? true;
  });

  const menus = $derived(JSON.stringify(menuModels(actions)));
  $effect(() => desktop?.setMenus(JSON.parse(menus)));
  $effect.pre(() => void (document.documentElement.dataset.theme = currentTheme()));

  function onkeydown(event: KeyboardEvent): void {
    if (shell.dialog) return;
    const action = actionForKey(actions, event);
    const gestures =
      event.target instanceof Element && event.target.matches('input, textarea, select')
        ? undefined
        : shell.desk?.gestures;
    if (action) action.run();
    else if (event.key === 'Escape') gestures?.escape();
    else if (event.key === 'Enter' && gestures?.tool === 'group') gestures.finishGroup();
    else return;
    event.preventDefault();
  }

  function ondrop(event: DragEvent): void {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    if (!shell.dialog) void shell.attempt('Import failed', () => importFile(shell, file));
  }

  function onbeforeunload(event: BeforeUnloadEvent): void {
    if (!desktop && shell.desk?.project.isStored === false) event.preventDefault();
  }
</script>

<svelte:head><title>{shell.desk ? `${shell.desk.project.title} – ` : ''}Cellwright</title></svelte:head>
<svelte:window
  {onkeydown}
  {ondrop}
  {onbeforeunload}
  ondragover={(event) => event.preventDefault()}
  onhashchange={() => shell.status ?? ((shell.dialog = null), connect())}
/>

<div class="window">
  <Header />
  {#each shell.desk ? [shell.desk] : [] as desk (desk)}
    <Workspace {desk} />
  {:else}
    {#if shell.status}<Welcome recent={shell.status.recent} />{/if}
  {/each}
</div>
<Dialogs />
<div class="notice" role="status">
  {#if shell.notice}<p>{shell.notice}</p>{/if}
</div>

<style>
  .window {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .notice {
    position: fixed;
    inset: auto 0 44px;
    display: flex;
    justify-content: center;
    pointer-events: none;
  }
  p {
    max-width: 70%;
    padding: 8px 14px;
    border-radius: 8px;
    background: var(--ink);
    box-shadow: var(--shadow);
    color: var(--panel);
  }
</style>
