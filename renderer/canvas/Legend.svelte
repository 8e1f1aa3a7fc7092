<script lang="ts">
  import { BLOCKING_STEPS } from '../../src/report/charts/scales';
  import type { Desk } from '../app/desk.svelte';
  import { ROLES } from './emphasis';
  import Keys from './Keys.svelte';

  const { desk }: { desk: Desk } = $props();
  const { editor, stage } = $derived(desk);

  const roles = $derived(
    [...new Set(desk.emphasis.values())].flatMap((role) => (role === 'chosen' ? [] : [ROLES[role]])),
  );
  const legends = $derived(
    [
      { title: 'Selection', entries: roles },
      { title: desk.colouring.title, entries: editor.plan.links.length ? desk.colouring.entries : [] },
      { title: 'Cell blocking', entries: editor.plan.cells.length && stage.mode === 'layout' ? BLOCKING_STEPS : [] },
    ].filter(({ entries }) => entries.length),
  );
  const graphNote = $derived(
    `A line joins links that block each other. An arrow points at a link that is blocked one way.${
      desk.graph.answer?.result.complete === false ? ' Only the first 20,000 pairs are drawn.' : ''
    }`,
  );
</script>

<Keys scale={stage.view.scale} {legends} note={stage.mode === 'contention' ? graphNote : undefined} />
