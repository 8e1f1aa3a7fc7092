<script lang="ts">
  import Dialog from '../ui/Dialog.svelte';
  import SaveVersionDialog from '../versions/SaveVersionDialog.svelte';
  import CommandPalette from './CommandPalette.svelte';
  import FileDialog from './FileDialog.svelte';
  import ImportDialog from './ImportDialog.svelte';
  import { useShell } from './shell.svelte';

  const shell = useShell();
</script>

<!-- A keyed block keeps its request for as long as it lives, also while it is closing. -->
{#each shell.dialog ? [shell.dialog] : [] as request (request)}
  {#if request.type === 'message'}
    <Dialog title={request.title} onclose={() => (shell.dialog = null)}><p role="alert">{request.text}</p></Dialog>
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
  {:else if request.type === 'import'}
    <ImportDialog {request} />
  {:else if request.type === 'palette'}
    <CommandPalette />
  {:else if shell.desk}
    <SaveVersionDialog project={shell.desk.project} />
  {/if}
{/each}
