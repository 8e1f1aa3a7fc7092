<script lang="ts">
  import { untrack } from 'svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { useShell, type DialogRequest } from './shell.svelte';

  const { request }: { request: DialogRequest & { type: 'file' } } = $props();
  const shell = useShell();

  let typed = $state(untrack(() => request.suggestedName));
  const saving = $derived(request.purpose === 'save');
  const listed = $derived(
    request.files.filter((file) => (saving ? /\.cellwright$/i : /\.(cellwright|json)$/i).test(file)),
  );
  const name = $derived(saving && !/\.cellwright$/i.test(typed.trim()) ? `${typed.trim()}.cellwright` : typed.trim());
  // Some disks take names that differ only in case for one file.
  const replaces = $derived(saving && listed.some((file) => file.toLowerCase() === name.toLowerCase()));
  const isPath = $derived(/[\\/]/.test(name));
</script>

<Dialog
  title={saving ? 'Save as' : 'Open'}
  action={replaces ? 'Replace' : saving ? 'Save' : 'Open'}
  disabled={!typed.trim() || isPath}
  onsubmit={() => request.answer(name)}
  onclose={() => request.answer(null)}
>
  <label>File name <input class="input" bind:value={typed} {@attach (input) => input.select()} /></label>
  {#if replaces}<p class="problem">{name} exists. Saving replaces it, with all its versions.</p>{/if}
  {#if isPath}<p class="problem">Give a name without folders.</p>{/if}
  <p class="muted">In {shell.status?.folder}{listed.length || saving ? '' : ', which has no projects or plans'}</p>
  {#if listed.length}
    <div class="files">
      {#each listed as file (file)}
        <button
          type="button"
          class="truncate"
          class:chosen={file === name}
          onclick={() => (typed = file)}
          ondblclick={() => saving || request.answer(file)}
        >
          {file}
        </button>
      {/each}
    </div>
  {/if}
</Dialog>

<style>
  .files {
    max-height: 220px;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: 6px;
  }
  button {
    display: block;
    width: 100%;
    padding: 5px 10px;
  }
  button:hover {
    background: var(--hover);
  }
  button.chosen {
    background: var(--accent-soft);
  }
</style>
