<script lang="ts">
  import { LOAD_TITLES } from '../../src/core/analysis/present/verdict-text';
  import { radioStatus } from '../../src/core/analysis/verdict/judge';
  import { formatNumber, formatPercent } from '../../src/core/text/format';
  import type { Workspace } from '../app/workspace.svelte';
  import AccessResults from './AccessResults.svelte';
  import Figures from './Figures.svelte';
  import Section from './Section.svelte';

  const { workspace, node, channel }: { workspace: Workspace; node: string; channel?: string } = $props();
  const evaluation = $derived(workspace.shown?.evaluation);
</script>

{#each evaluation?.radios.filter((radio) => radio.node === node && radio.channel === (channel ?? radio.channel)) ?? [] as radio (radio.id)}
  {@const status = evaluation && radioStatus(evaluation.verdict, radio)}
  {#if radio.access}<AccessResults {radio} access={radio.access} stale={workspace.isShownStale} />{:else}
    <Section title="On channel {radio.channel}">
      <Figures
        stale={workspace.isShownStale}
        main={[
          {
            label: 'Utilization',
            text: formatPercent(radio.utilization, 2),
            note: `It sends ${formatPercent(radio.airtime, 2)} of the time`,
          },
          {
            label: 'Mbit/s delivered',
            text: formatNumber(radio.throughputMbps),
            note: status
              ? `${formatNumber(radio.offeredMbps)} offered: ${LOAD_TITLES[status].toLowerCase()}`
              : 'No load stated',
          },
        ]}
      />
    </Section>
  {/if}
{/each}
