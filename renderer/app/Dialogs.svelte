<script lang="ts">
  import BaseMapDialog from '../base-map/BaseMapDialog.svelte';
  import GeneratorDialog from '../dialogs/GeneratorDialog.svelte';
  import PresetsDialog from '../dialogs/PresetsDialog.svelte';
  import RemedyDialog from '../dialogs/RemedyDialog.svelte';
  import ScaleDialog from '../dialogs/ScaleDialog.svelte';
  import ShortcutSheet from '../dialogs/ShortcutSheet.svelte';
  import SwitchDialog from '../dialogs/SwitchDialog.svelte';
  import PageDialog from '../dialogs/PageDialog.svelte';
  import ExportDialog from '../exchange/ExportDialog.svelte';
  import ImportDialog from '../exchange/ImportDialog.svelte';
  import ManualDialog from '../manual/ManualDialog.svelte';
  import CalibrateDialog from '../maps/CalibrateDialog.svelte';
  import OptimizeDialog from '../optimize/OptimizeDialog.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import SaveVersionDialog from '../versions/SaveVersionDialog.svelte';
  import CommandPalette from './CommandPalette.svelte';
  import FileDialog from './FileDialog.svelte';
  import { useShell } from './shell.svelte';

  const shell = useShell();
  const onclose = (): void => void (shell.dialog = null);
</script>

<!-- A keyed block keeps its request for as long as it lives, also while it is closing. -->
{#each shell.dialog ? [shell.dialog] : [] as request (request)}
  {#if request.type === 'message'}
    <Dialog title={request.title} {onclose}><p role="alert">{request.text}</p></Dialog>
  {:else if request.type === 'confirm'}
    <Dialog
      title={request.title}
      action={request.action}
      onsubmit={() => request.answer(true)}
      onclose={() => request.answer(false)}
    >
      <p>{request.text}</p>
    </Dialog>
  {:else if request.type === 'file'}
    <FileDialog {request} />
  {:else if request.type === 'page'}
    <PageDialog {request} />
  {:else if request.type === 'import'}
    <ImportDialog {request} />
  {:else if shell.workspace && request.type === 'export'}
    <ExportDialog project={shell.workspace.project} {onclose} />
  {:else if request.type === 'palette'}
    <CommandPalette />
  {:else if request.type === 'manual'}
    <ManualDialog {onclose} />
  {:else if request.type === 'shortcuts'}
    <ShortcutSheet {onclose} />
  {:else if shell.workspace && request.type === 'generator'}
    <GeneratorDialog workspace={shell.workspace} generator={request.generator} {onclose} />
  {:else if shell.workspace && request.type === 'remedy'}
    <RemedyDialog editor={shell.workspace.editor} finding={request.finding} {onclose} />
  {:else if shell.workspace && request.type === 'switch'}
    <SwitchDialog editor={shell.workspace.editor} to={request.to} {onclose} />
  {:else if shell.workspace && request.type === 'optimize'}
    <OptimizeDialog editor={shell.workspace.editor} firstGoal={request.goal} {onclose} />
  {:else if shell.workspace && request.type === 'base-map'}
    <BaseMapDialog workspace={shell.workspace} {onclose} />
  {:else if shell.workspace && request.type === 'calibrate'}
    <CalibrateDialog editor={shell.workspace.editor} {onclose} />
  {:else if shell.workspace && request.type === 'presets'}
    <PresetsDialog editor={shell.workspace.editor} {onclose} />
  {:else if shell.workspace}
    <SaveVersionDialog project={shell.workspace.project} />
  {/if}
{/each}
{#if shell.workspace?.gestures.measured}<ScaleDialog
    workspace={shell.workspace}
    ends={shell.workspace.gestures.measured}
  />{/if}
