<script lang="ts">
  import { SWATCH } from '../../src/report/scene/hatching';
  import type { Legend } from '../../src/report/scene/scene';
  import { swatchSvg } from '../../src/report/scene/svg';

  const { legends, note }: { legends: Legend[]; note?: string } = $props();
</script>

<div class="keys" role="group" aria-label="Legend">
  {#if note}<p>{note}</p>{/if}
  {#each legends as { title, entries } (title)}
    <p>
      <b>{title}</b>{#each entries as entry (entry.label)}<span>
          <!-- eslint-disable-next-line svelte/no-at-html-tags -- `markup` escapes all that is put into it. -->
          {#if 'tint' in entry}<svg {...SWATCH} aria-hidden="true">{@html swatchSvg(entry).source}</svg>{:else}<i
              style:background={entry.colour}
            ></i>{/if}{entry.label}
        </span>{/each}
    </p>
  {/each}
</div>

<style>
  .keys {
    display: flex;
    flex-wrap: wrap;
    justify-content: flex-end;
    gap: 0 6px;
    color: var(--muted);
    font-size: 11px;
  }
  p {
    display: flex;
    flex-wrap: wrap;
    justify-content: flex-end;
    gap: 0 10px;
    padding: 2px 6px;
    border-radius: 4px;
    background: var(--ground);
  }
  b {
    font-weight: 600;
  }
  svg {
    display: inline-block;
    margin-right: 4px;
    vertical-align: -1px;
  }
  i {
    display: inline-block;
    width: 12px;
    height: 8px;
    margin-right: 4px;
    border-radius: 2px;
  }
</style>
