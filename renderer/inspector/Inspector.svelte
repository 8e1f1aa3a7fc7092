<script lang="ts">
  import { describeContents } from '../../src/core/analysis/present/headlines';
  import { activePlan } from '../../src/core/plan/active';
  import { areSwitchedOff } from '../../src/core/plan/edits';
  import { findRecord, keyOf, labelFor, nounOf } from '../../src/core/plan/records';
  import { capitalize, plural } from '../../src/core/text/format';
  import ActionButton from '../app/ActionButton.svelte';
  import type { Workspace } from '../app/workspace.svelte';
  import { panelOf } from './panels';
  import PlanInspector from './PlanInspector.svelte';
  import RecordInspector from './RecordInspector.svelte';
  import SelectionInspector from './SelectionInspector.svelte';

  const { workspace }: { workspace: Workspace } = $props();
  const { plan, selection, only: item } = $derived(workspace.editor);
  const isOff = $derived(selection.length > 0 && areSwitchedOff(plan, selection));
  /** A new selection starts at the top, with its own open sections. */
  const selectionKey = $derived(selection.map(keyOf).join());
  const title = $derived(
    item ? labelFor(plan, item.kind, item.id) : selection.length ? plural(selection.length, 'item') : 'Plan settings',
  );
  const subtitle = $derived(
    item ? capitalize(nounOf(item.kind)) : selection.length ? 'Selection' : capitalize(describeContents(plan)),
  );
</script>

<aside aria-label="Inspector">
  <header>
    <div>
      <h2 class="truncate" {title}>{title}</h2>
      <p class="muted truncate" title={subtitle}>
        {subtitle}{isOff
          ? ', switched off'
          : item && !findRecord(activePlan(plan), item.kind, item.id)
            ? ', off because its node is'
            : ''}
      </p>
    </div>
    {#if selection.length}
      <ActionButton id="switch" label={isOff ? 'Switch on' : 'Switch off'} iconOnly pressed={isOff} />
      <ActionButton id="delete" iconOnly />
      <ActionButton id="plan-settings" iconOnly />
    {/if}
  </header>
  {#key selectionKey}
    <div class="sections">
      {#if item}
        {@const record = findRecord(plan, item.kind, item.id)}
        {@const Panel = panelOf(item.kind)}
        {#if record && Panel}
          <Panel {workspace} {...{ [item.kind]: record }} />
        {:else if record}
          <RecordInspector {workspace} kind={item.kind} {record} />
        {/if}
      {:else if selection.length}
        <SelectionInspector {workspace} />
      {:else}
        <PlanInspector {workspace} />
      {/if}
    </div>
  {/key}
</aside>

<style>
  aside {
    display: flex;
    flex-direction: column;
    min-height: 0;
    border-left: 1px solid var(--line);
    background: var(--panel);
  }
  header {
    display: flex;
    align-items: center;
    padding: 9px 8px 9px 14px;
    border-bottom: 1px solid var(--line);
  }
  header div {
    flex: 1;
    min-width: 0;
  }
  h2 {
    font-size: 14px;
  }
  header p {
    font-size: 12px;
  }
  .sections {
    overflow: auto;
  }
</style>
