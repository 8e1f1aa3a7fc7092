<script lang="ts">
  import { untrack } from 'svelte';
  import { messageOf } from '../../src/core/input/input-error';
  import { originOf } from '../../src/core/plan/geography';
  import type { MapChoice } from '../../src/host/api';
  import { NO_PLACE_ON_EARTH } from '../../src/report/base-map/coverage';
  import { MAX_ZOOM, USUAL_MAX_ZOOM } from '../../src/report/base-map/tiles';
  import { useShell } from '../app/shell.svelte';
  import type { Workspace } from '../app/workspace.svelte';
  import { callHost, desktop } from '../host/client';
  import Dialog from '../ui/Dialog.svelte';

  const { workspace, onclose }: { workspace: Workspace; onclose: () => void } = $props();
  const shell = useShell();
  const SOURCES = { none: 'No map', archive: 'An archive on this computer', server: 'A tile server, online' };
  const EXAMPLE = 'https://tiles.example.org/{z}/{x}/{y}.png';

  const { choice, recent } = untrack(() => workspace.baseMap.state);
  const known = choice ? [choice, ...recent] : recent;
  const nameOf = (path: string): string => path.split(/[\\/]/).at(-1) ?? path;
  const knownPaths = [...new Set(known.flatMap((each) => (each.type === 'archive' ? each.path : [])))];

  let source = $state<keyof typeof SOURCES>(choice?.type ?? 'archive');
  let paths = $state.raw(knownPaths);
  let path = $state(knownPaths.at(0));
  let server = $state({
    address: '',
    attribution: '',
    maxZoom: USUAL_MAX_ZOOM,
    ...known.find((each) => each.type === 'server'),
  });
  let problem = $state('');
  let isBusy = $state(false);

  const hasPlace = $derived(originOf(workspace.editor.committed) !== undefined);
  const isComplete = $derived(
    source === 'none' || (hasPlace && Boolean(source === 'archive' ? path : server.address.trim())),
  );

  async function attempt(work: () => Promise<void>): Promise<void> {
    [problem, isBusy] = ['', true];
    await work().catch((error: unknown) => (problem = messageOf(error)));
    isBusy = false;
  }

  async function listServedFolder(): Promise<void> {
    const names = (await callHost('listFiles', {})).filter((name) => /\.(pm|mb)tiles$/i.test(name));
    paths = [...paths, ...names.filter((name) => !paths.some((each) => nameOf(each) === name))];
    path ??= paths.at(0);
  }
  if (!desktop) void attempt(listServedFolder);

  async function browse(): Promise<void> {
    const chosen = await callHost('chooseFile', { purpose: 'base-map' });
    if (chosen !== null) [path, paths] = [chosen, [...new Set([chosen, ...paths])]];
  }

  async function apply(): Promise<void> {
    const choices: Record<typeof source, MapChoice | null> = {
      none: null,
      archive: { type: 'archive', path: path ?? '' },
      server: { ...server, type: 'server' },
    };
    await workspace.baseMap.choose(choices[source]);
    onclose();
  }
</script>

<Dialog
  title="Base map"
  action={{ none: 'Show no map', archive: 'Show the map', server: 'Switch on' }[source]}
  disabled={!isComplete || isBusy}
  width={500}
  onsubmit={() => attempt(apply)}
  {onclose}
>
  {#if !hasPlace}<p class="problem">{NO_PLACE_ON_EARTH}</p>{/if}
  <div role="radiogroup" aria-label="Source of the map">
    {#each Object.entries(SOURCES) as [value, label] (value)}
      <label class="source">
        <input type="radio" name="source" {value} bind:group={source} onchange={() => (problem = '')} />{label}
      </label>
    {/each}
  </div>
  {#if source === 'archive'}
    <div class="row">
      <label>
        Archive
        <select class="input" bind:value={path} disabled={!paths.length} title={path}>
          {#each paths as each (each)}<option value={each}>{nameOf(each)}</option>
          {:else}<option value={undefined}>{desktop ? 'None chosen' : 'None in the served folder'}</option>{/each}
        </select>
      </label>
      {#if desktop}<button type="button" class="button" onclick={() => attempt(browse)}>Choose a file…</button>{/if}
    </div>
    <p class="muted">
      A .pmtiles or .mbtiles file{desktop ? '' : ` in ${shell.status?.folder}`}. It needs no network. The manual says
      how to get one of your town.
    </p>
  {:else if source === 'server'}
    <label>
      Tile address <input
        class="input"
        bind:value={server.address}
        placeholder={EXAMPLE}
        maxlength="2000"
        spellcheck="false"
        autocomplete="off"
      />
    </label>
    <div class="row">
      <label>
        Attribution <input
          class="input"
          bind:value={server.attribution}
          placeholder="The credit that the provider asks for"
          maxlength="300"
        />
      </label>
      <label class="zoom">
        Highest zoom <input class="input" type="number" required min="0" max={MAX_ZOOM} bind:value={server.maxZoom} />
      </label>
    </div>
    <p class="muted">The server learns which places you look at. Check its terms of use.</p>
  {/if}
  <p class="muted">Your choice is remembered on this computer. It is not stored in the project.</p>
  {#if problem}<p class="problem" role="alert">{problem}</p>{/if}
</Dialog>

<style>
  .source {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 2px 0;
  }
  .source input {
    margin: 0;
  }
  .row {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    align-items: end;
    gap: 8px;
  }
  .zoom {
    width: 96px;
  }
</style>
