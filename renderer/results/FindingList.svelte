<script lang="ts">
  import { CircleCheck, Info } from '@lucide/svelte';
  import { FINDING_TITLES } from '../../src/core/analysis/present/headlines';
  import { toneOf, verdictSentences } from '../../src/core/analysis/present/verdict-text';
  import type { Finding } from '../../src/core/analysis/results';
  import { judgedCells } from '../../src/core/analysis/verdict/judged-cells';
  import type { ItemRef } from '../../src/core/plan/records';
  import type { Workspace } from '../app/workspace.svelte';
  import FindingText from './FindingText.svelte';
  import RemedyButton from './RemedyButton.svelte';

  const { workspace, findings, filter }: { workspace: Workspace; findings: Finding[]; filter: string } = $props();

  const PAGE = 40;
  let limit = $state(PAGE);
  const wanted = $derived(filter.trim().toLowerCase());
  const matching = $derived(
    findings.filter(
      ({ kind, message, cause }) =>
        !wanted || `${FINDING_TITLES[kind]} ${message} ${cause}`.toLowerCase().includes(wanted),
    ),
  );
  const subjectsOf = ({ subjectKind, subjects }: Finding): ItemRef[] =>
    subjects.map((id) => ({ kind: subjectKind, id }));
</script>

{#if matching.length}
  <ul aria-label="Findings">
    {#each matching.slice(0, limit) as finding, index (index)}
      <li>
        <button class="row" onclick={() => workspace.stage.frame(subjectsOf(finding))}>
          <FindingText {finding} />
          <span class="count muted">{FINDING_TITLES[finding.kind]}</span>
        </button>
        <span class="fix"><RemedyButton {finding} disabled={workspace.isStale} /></span>
      </li>
    {/each}
    {#if matching.length > limit}
      <li>
        <button class="row link-button" onclick={() => (limit += 5 * PAGE)}>
          Show more ({matching.length - limit} left)
        </button>
      </li>
    {/if}
  </ul>
{:else if findings.length}
  <p class="empty">Nothing matches “{filter}”.</p>
{:else if workspace.results && workspace.editor.plan.nodes.length}
  {@const Icon = toneOf(workspace.results.evaluation) === 'good' ? CircleCheck : Info}
  {@const { evaluation } = workspace.results}
  <p class="empty">
    <Icon size={22} />{evaluation.verdict.status === 'uncertain' ? '' : 'No problem found.'}
    {verdictSentences(workspace.results).join(' ')}
    {#if judgedCells(evaluation).length < evaluation.cells.length}
      Import the cells' traffic or a population, or draw an area.
    {/if}
  </p>
{:else}
  <p class="empty">Problems appear here as you edit, each with its cause and a remedy.</p>
{/if}

<style>
  ul {
    height: 100%;
    margin: 0;
    padding: 0;
    overflow: auto;
    list-style: none;
  }
  .row {
    display: flex;
    align-items: flex-start;
    justify-content: space-between;
    gap: 16px;
    width: 100%;
    padding: 8px 12px;
    border-bottom: 1px solid var(--line);
  }
  li {
    position: relative;
  }
  .fix {
    position: absolute;
    top: 32px;
    right: 12px;
  }
  .row:hover {
    background: var(--hover);
  }
  .count {
    flex: none;
    min-width: 64px;
    text-align: center;
    white-space: nowrap;
  }
</style>
