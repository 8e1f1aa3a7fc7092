<script lang="ts">
  import ModelsScreen from '../models/ModelsScreen.svelte';
  import ReportScreen from '../report/ReportScreen.svelte';
  import StudiesScreen from '../studies/StudiesScreen.svelte';
  import VersionsScreen from '../versions/VersionsScreen.svelte';
  import type { Desk } from './desk.svelte';
  import PlanScreen from './PlanScreen.svelte';
  import StoreFailure from './StoreFailure.svelte';

  const { desk }: { desk: Desk } = $props();
</script>

<StoreFailure {desk} />
<main>
  <!-- The canvas stays alive behind the other screens: a large plan takes seconds to draw anew. -->
  <div inert={desk.screen !== 'Plan'} class:behind={desk.screen !== 'Plan'}><PlanScreen {desk} /></div>
  {#if desk.screen === 'Studies'}
    <div><StudiesScreen {desk} /></div>
  {:else if desk.screen === 'Models'}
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
</style>
