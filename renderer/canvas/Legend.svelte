<script lang="ts">
  import { ROLES } from '../../src/report/scene/emphasis';
  import type { Workspace } from '../app/workspace.svelte';
  import Keys from './Keys.svelte';

  const { workspace }: { workspace: Workspace } = $props();
  const { scene, stage } = $derived(workspace);

  const roles = $derived(
    [...new Set(workspace.emphasis.values())].flatMap((role) => (role === 'chosen' ? [] : [ROLES[role]])),
  );
  const legends = $derived([...(roles.length ? [{ title: 'Selection', entries: roles }] : []), ...scene.legends]);
  const mapNote = $derived(workspace.map.failure && `No map: ${workspace.map.failure}.`);
  const graphNote = $derived(
    `Conflict graph: a line joins links that block each other. An arrow points at a link that is blocked one way.${
      workspace.graph.answer?.result.complete === false ? ' Only the first 20,000 pairs are drawn.' : ''
    }`,
  );
</script>

<Keys
  scale={stage.view.scale}
  {legends}
  credit={stage.mode === 'layout' ? workspace.baseMap.creditUnder(workspace.editor.committed) : undefined}
  note={stage.mode === 'conflict-graph' ? graphNote : mapNote}
/>
