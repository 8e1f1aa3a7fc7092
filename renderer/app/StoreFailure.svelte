<script lang="ts">
  import ActionButton from './ActionButton.svelte';
  import type { Desk } from './desk.svelte';

  const { desk }: { desk: Desk } = $props();
</script>

{#if desk.project.storeFailure}
  <div class="toolbar" role="alert">
    <p><b>Your latest edits are not saved.</b> {desk.project.storeFailure}.</p>
    <button class="button" onclick={() => desk.project.store()}>Try again</button>
    <ActionButton id="save-as" primary />
  </div>
{/if}

<style>
  [role='alert'] {
    background: var(--error-soft);
  }
  p {
    flex: 1;
    white-space: normal;
    overflow-wrap: anywhere;
  }
</style>
