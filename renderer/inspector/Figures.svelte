<script lang="ts">
  interface Props {
    /** The one or two results that matter most, each with how it was obtained. */
    main: { label: string; text: string; note: string }[];
    rest?: [label: string, text: string][];
    stale: boolean;
  }
  const { main, rest = [], stale }: Props = $props();
</script>

<dl class="main" class:stale>
  {#each main as { label, text, note } (label)}
    <div>
      <dt>{label}</dt>
      <dd class:long={text.length > 11}>{text}</dd>
      <dd class="note">{note}</dd>
    </div>
  {/each}
</dl>
{#if rest.length}
  <dl class="rest" class:stale>
    {#each rest as [label, text], index (index)}<dt>{label}</dt>
      <dd>{text}</dd>{/each}
  </dl>
{/if}

<style>
  dt,
  .note {
    color: var(--muted);
  }
  .main {
    display: flex;
    gap: 8px;
  }
  .main div {
    flex: 1;
    padding: 7px 10px;
    border-radius: 7px;
    background: var(--ground);
    font-size: 12px;
  }
  .main dd:not(.note) {
    font-size: 18px;
    font-weight: 600;
  }
  .main dd.long:not(.note) {
    font-size: 14px;
  }
  .note {
    font-size: 11px;
  }
  .rest {
    display: grid;
    grid-template-columns: auto auto;
    gap: 3px 8px;
  }
  .rest dd {
    text-align: right;
  }
</style>
