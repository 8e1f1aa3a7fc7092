<script lang="ts" generics="Name extends TaskName">
  import type { LiveTask } from './live-task.svelte';
  import type { TaskName } from './messages';

  const { task }: { task: LiveTask<Name> } = $props();
</script>

{#if task.progress}
  <span class="muted truncate">{task.progress.stage}…</span>
  <progress value={task.progress.fraction} aria-label={task.progress.stage}></progress>
  <button type="button" class="button small" onclick={() => task.cancel()}>Stop</button>
{/if}

<style>
  progress {
    flex: none;
    width: 110px;
  }
</style>
