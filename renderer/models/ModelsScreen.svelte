<script lang="ts">
  import type { Model } from '../../src/core/models/model';
  import type { Desk } from '../app/desk.svelte';
  import { useTask } from '../engine/live-task.svelte';
  import ModelForm from './ModelForm.svelte';
  import ModelList from './ModelList.svelte';
  import ModelResults from './ModelResults.svelte';

  const { desk }: { desk: Desk } = $props();
  const { workbench, editor } = $derived(desk);
  const { model, kept } = $derived(workbench);
  const task = useTask('calculate');

  function sweep({ id, title }: Model): void {
    workbench.settle();
    desk.laboratory.add({ type: 'sweep', name: `${title} sweep`, model: id, input: workbench.input });
    desk.screen = 'Studies';
  }
</script>

<div class="screen">
  <ModelList {workbench} calculations={editor.committed.calculations} />
  {#each model ? [model] : [] as shown (`${shown.id}/${kept?.id}`)}
    <ModelForm {workbench} {editor} onsweep={() => sweep(shown)} model={shown} />
    <div class="results"><ModelResults {workbench} model={shown} {task} /></div>
  {:else}
    <div class="empty">
      <p>This calculation uses the model “{kept?.model}”, which this release does not have.</p>
      <button class="button" onclick={() => kept && workbench.discard(kept)}>Remove from project</button>
    </div>
  {/each}
</div>

<style>
  .screen {
    display: grid;
    grid-template: minmax(0, 1fr) / clamp(200px, 18%, 280px) clamp(340px, 33%, 500px) minmax(0, 1fr);
    height: 100%;
  }
  .results {
    padding: 14px 16px 24px;
    overflow: auto;
  }
  .empty {
    grid-column: 2 / -1;
  }
</style>
