<script lang="ts">
  import { messageOf } from '../../src/core/input/input-error';
  import Dialog from '../ui/Dialog.svelte';

  const { onclose }: { onclose: () => void } = $props();
</script>

<Dialog title="Manual" width={1100} {onclose}>
  <div>
    {#await import('./Manual.svelte')}
      <progress aria-label="Opening the manual"></progress>
    {:then { default: Manual }}
      <Manual />
    {:catch error}
      <p class="problem" role="alert">The manual could not be opened: {messageOf(error)}</p>
    {/await}
  </div>
</Dialog>

<style>
  div {
    height: calc(100vh - 210px);
  }
</style>
