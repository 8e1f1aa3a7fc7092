<script lang="ts">
  import { importFiles, importPasted } from '../exchange/import-command';
  import { desktop } from '../host/client';
  import { isCopyingText } from '../ui/copy-text';
  import { currentTheme } from '../ui/theme.svelte';
  import Welcome from '../welcome/Welcome.svelte';
  import { createActions, provideActions, type ActionId } from './actions';
  import { copySelection, cutSelection, isPlanText, pasteText } from './clipboard';
  import type { Workspace } from './workspace.svelte';
  import Dialogs from './Dialogs.svelte';
  import { focusedField, runInField } from './field-commands';
  import { openPath } from './file-commands';
  import Header from './Header.svelte';
  import { menuModels } from './menus';
  import { provideShell, Shell } from './shell.svelte';
  import { actionForKey } from './shortcuts';
  import { addUnderlay, isPicture } from './underlay-command';
  import ProjectScreens from './ProjectScreens.svelte';

  const shell = provideShell(new Shell());
  const actions = provideActions(createActions(shell));

  // The canvas measures its labels once, so the font has to be there first.
  const connect = (): Promise<void> =>
    shell.attempt('Cellwright cannot start', () =>
      document.fonts.load('500 12px "Inter Variable"').then(() => shell.refresh()),
    );
  void connect();

  desktop?.onCommand((id) => {
    if (runInField(id) || shell.dialog) return;
    const [, recentPath] = /^open-recent:(.*)$/s.exec(id) ?? [];
    if (recentPath) void openPath(shell, recentPath);
    else actions[id as ActionId].run();
  });
  desktop?.onClosing(async () => {
    (document.activeElement as HTMLElement | null)?.blur();
    return (await shell.workspace?.project.store()) ?? true;
  });

  let isInField = $state(false);
  const noteFocus = (): void => void (isInField = focusedField() !== null);
  const menus = $derived(JSON.stringify(menuModels(actions, isInField)));
  $effect(() => desktop?.setMenus(JSON.parse(menus)));
  $effect.pre(() => void (document.documentElement.dataset.theme = currentTheme()));

  const isField = (target: EventTarget | null): boolean =>
    target instanceof Element && target.matches('input, textarea, select');

  function onkeydown(event: KeyboardEvent): void {
    if (event.defaultPrevented || document.querySelector('dialog[open]')) return;
    const action = actionForKey(actions, event);
    if (action && !action.native) action.run();
    else if (event.key === 'Escape' && !isField(event.target)) shell.workspace?.gestures.escape();
    else return;
    event.preventDefault();
  }

  /** The workspace, if this clipboard event is meant for the canvas and not for some text. */
  function workspaceFor(event: ClipboardEvent): Workspace | null {
    const isForText =
      isField(document.activeElement) ||
      isCopyingText() ||
      (event.type !== 'paste' && getSelection()?.isCollapsed === false);
    return !isForText && !shell.dialog && shell.workspace?.screen === 'Plan' ? shell.workspace : null;
  }

  function oncopy(event: ClipboardEvent): void {
    const workspace = workspaceFor(event);
    if (!workspace?.editor.selection.length) return;
    workspace.gestures.abandon();
    (event.type === 'cut' ? cutSelection : copySelection)(workspace, event);
  }

  function onpaste(event: ClipboardEvent): void {
    const [workspace, text] = [workspaceFor(event), event.clipboardData?.getData('text/plain') ?? ''];
    if (workspace && isPlanText(text)) void shell.attempt('Paste failed', () => pasteText(workspace, text));
    else if (text.trim() && (workspace || (!shell.workspace && !shell.dialog && !isField(document.activeElement))))
      void shell.attempt('Paste failed', () => importPasted(shell, text));
  }

  function ondrop(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])];
    const [file] = files;
    if (!file) return;
    event.preventDefault();
    const { workspace } = shell;
    if (!shell.dialog)
      void shell.attempt('Import failed', () =>
        workspace && isPicture(file) ? addUnderlay(shell, workspace, file) : importFiles(shell, files),
      );
  }

  function onbeforeunload(event: BeforeUnloadEvent): void {
    if (!desktop && shell.workspace?.project.isStored === false) event.preventDefault();
  }
</script>

<svelte:head><title>{shell.workspace ? `${shell.workspace.project.title} – ` : ''}Cellwright</title></svelte:head>
<svelte:window
  {onkeydown}
  {ondrop}
  {oncopy}
  oncut={oncopy}
  {onpaste}
  {onbeforeunload}
  onfocusin={noteFocus}
  onfocusout={noteFocus}
  ondragover={(event) => event.preventDefault()}
  onhashchange={() => shell.status ?? ((shell.dialog = null), connect())}
/>

<div class="window">
  <Header />
  {#each shell.workspace ? [shell.workspace] : [] as workspace (workspace)}
    <ProjectScreens {workspace} />
  {:else}
    {#if shell.status}<Welcome recent={shell.status.recent} />{/if}
  {/each}
</div>
<Dialogs />
<div class="notice" role="status">
  {#each shell.tasks as task (task)}<p>{task.text}<progress aria-label={task.text}></progress></p>{/each}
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
    flex-direction: column;
    align-items: center;
    gap: 6px;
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
  progress {
    width: 80px;
    margin-left: 12px;
    vertical-align: middle;
  }
</style>
