<script lang="ts">
  import ModelsScreen from '../models/ModelsScreen.svelte';
  import ReportScreen from '../report/ReportScreen.svelte';
  import VersionsScreen from '../versions/VersionsScreen.svelte';
  import ActionButton from './ActionButton.svelte';
  import type { Desk } from './desk.svelte';
  import PlanScreen from './PlanScreen.svelte';

  const { desk }: { desk: Desk } = $props();
</script>

{#if desk.project.storeFailure}
  <div class="toolbar" role="alert">
    <p><b>Your latest edits are not saved.</b> {desk.project.storeFailure}.</p>
    <button class="button" onclick={() => desk.project.store()}>Try again</button>
    <ActionButton id="save-as" primary />
  </div>
{/if}
<main>
  <!-- The canvas stays alive behind the other screens: a large plan takes seconds to draw anew. -->
  <div inert={desk.screen !== 'Plan'} class:behind={desk.screen !== 'Plan'}><PlanScreen {desk} /></div>
  {#if desk.screen === 'Models'}
    <div><ModelsScreen {desk} /></div>
  {:else if desk.screen === 'Versions'}
    <div><VersionsScreen {desk} /></div>
  {:else if desk.screen === 'Report'}
    <div><ReportScreen {desk} /></div>
  {/if}
</main>

<style>
  main {
    position: relative;
    flex: 1;
  }
  main > div {
    position: absolute;
    inset: 0;
  }
  .behind {
    visibility: hidden;
  }
  [role='alert'] {
    background: var(--error-soft);
  }
  p {
    flex: 1;
    white-space: normal;
    overflow-wrap: anywhere;
  }
</style>
