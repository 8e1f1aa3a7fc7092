<script lang="ts">
  import type { ItemRef } from '../../src/core/plan/records';
  import type { Desk } from '../app/desk.svelte';
  import FindingText from '../results/FindingText.svelte';
  import RemedyButton from '../results/RemedyButton.svelte';
  import Section from './Section.svelte';

  const { desk, item }: { desk: Desk; item: ItemRef } = $props();
  const findings = $derived(
    desk.results?.evaluation.findings.filter(
      ({ subjectKind, subjects }) => subjectKind === item.kind && subjects[0] === item.id,
    ) ?? [],
  );
</script>

{#if findings.length}
  <Section title="Findings">
    {#each findings as finding, index (index)}<div class:stale={desk.isStale}>
        <FindingText {finding} />
        <p><RemedyButton {finding} disabled={desk.isStale} /></p>
      </div>{/each}
  </Section>
{/if}

<style>
  p {
    margin: 4px 0 4px 23px;
  }
</style>
