<script lang="ts">
  import { originOf } from '../../src/core/plan/geography';
  import * as choices from '../../src/formats/options';
  import type { Detected } from '../../src/host/api';
  import { useShell } from '../app/shell.svelte';
  import ChoiceSetting from './ChoiceSetting.svelte';
  import DrawingSettings from './DrawingSettings.svelte';
  import GatewaySetting from './GatewaySetting.svelte';
  import GridSetting from './GridSetting.svelte';
  import type { ImportPreview } from './import-preview.svelte';
  import NumberSetting from './NumberSetting.svelte';
  import RowFilter from './RowFilter.svelte';

  type Options = choices.ImportOptions;

  const { preview, detected, canJoin }: { preview: ImportPreview; detected: Detected; canJoin: boolean } = $props();
  const { options } = $derived(preview);
  const { files, tables } = $derived(detected);
  const { traffic, areas, ...newRoles } = choices.IMPORT_ROLES;

  const formats = Object.entries(useShell().status?.formats.import ?? {});
  const formatLabels = Object.fromEntries(formats.map(([key, { label }]) => [key, label]));

  const roles = $derived(tables.flatMap(({ columns }) => columns.map(({ role }) => role)));
  const sheets = $derived(Object.fromEntries(files.flatMap((file) => file.sheets ?? []).map((name) => [name, name])));
  const isGrid = $derived(files.some(({ delimiter, sheets }) => delimiter ?? sheets));
  const hasLinks = $derived(
    detected.as === 'access-points' || roles.some((role) => role?.startsWith('from') || role === 'parent'),
  );

  const hasPolygons = $derived(tables.some(({ isAreas }) => isAreas));
  const hasPeople = $derived(roles.includes('population') || roles.includes('density'));
  const hasSubscribers = $derived(hasPeople || roles.includes('subscribers'));

  const isOrderOpen = $derived(
    (roles.includes('position') || roles.includes('x')) && tables.some(({ positions }) => positions === 'degrees'),
  );

  const hasDailyTotals = $derived(preview.imported?.dailyTotals ?? false);

  /** Rare options appear once they matter. */
  const matters = (option: keyof Options): boolean =>
    options[option] !== undefined || preview.refused?.option === option;

  /** What a select needs in order to show what was detected, and to override it. */
  function setting<Option extends keyof Options, Key extends string>(
    option: Option,
    labels: Partial<Record<Key, string>>,
    found: (string | undefined)[] = [...files, ...tables].map(
      (part) => Reflect.get(part, option) as string | undefined,
    ),
  ) {
    const names = [...new Set(found)].flatMap((key) => (key === undefined ? [] : [labels[key as Key] ?? key]));
    return {
      choices: labels,
      value: options[option] as Key | undefined,
      unset: names.length && options[option] === undefined ? `${names.join(', ')} (detected)` : 'Detect',
      wanted: preview.refused?.option === option,
      onchange: (value: Key | undefined) => preview.choose({ [option]: value }),
    };
  }

  function amount(option: keyof typeof choices.IMPORT_DEFAULTS) {
    return {
      value: options[option],
      placeholder: choices.IMPORT_DEFAULTS[option],
      onchange: (value: number | undefined) => preview.choose({ [option]: value }),
    };
  }
</script>

<fieldset>
  <legend>Reading</legend>
  {#if tables.length || matters('as')}
    <ChoiceSetting
      label="Rows are"
      {...setting('as', { ...newRoles, ...(canJoin && { traffic }), ...(hasPolygons && { areas }) }, [
        detected.as ?? 'Links',
      ])}
    />
  {/if}
  <ChoiceSetting label="Format" {...setting('format', formatLabels)} />
  {#if files.some(({ encoding }) => encoding) || matters('encoding')}
    <ChoiceSetting label="Encoding" {...setting('encoding', choices.ENCODINGS)} />
  {/if}
  {#if Object.keys(sheets).length > 1 || matters('sheet')}
    <ChoiceSetting label="Sheet" {...setting('sheet', sheets)} unset="All" />
  {/if}
  {#if files.some(({ delimiter }) => delimiter)}
    <ChoiceSetting label="Delimiter" {...setting('delimiter', choices.DELIMITERS)} />
  {/if}
  {#if isGrid || matters('decimal')}
    <ChoiceSetting label="Decimal mark" {...setting('decimal', choices.DECIMAL_MARKS)} />
  {/if}
  {#if isGrid}
    {@const row = tables.at(0)?.headerRow}
    <NumberSetting
      label="Header row"
      whole
      max={1e6}
      value={options.headerRow}
      placeholder={row === undefined ? 'Detect' : `${row || 'None'} (detected)`}
      onchange={(headerRow) => preview.choose({ headerRow })}
    />
  {/if}
  {#if (tables.length && detected.as !== 'traffic') || matters('positions')}
    <ChoiceSetting label="Positions" {...setting('positions', choices.POSITION_UNITS)} />
  {/if}
  {#if tables.some(({ positions, crs }) => crs ?? (positions && positions !== 'none')) || matters('crs')}
    <GridSetting
      value={options.crs}
      detected={tables.find(({ crs }) => crs)?.crs}
      near={preview.base ? originOf(preview.base) : undefined}
      wanted={preview.refused?.option === 'crs'}
      onchange={(crs) => preview.choose({ crs })}
    />
  {/if}
  {#if isOrderOpen || matters('order')}
    <ChoiceSetting label="Order of degrees" {...setting('order', choices.AXIS_ORDERS)} />
  {/if}
  {#if matters('letterO')}<ChoiceSetting
      label="The letter O is"
      {...setting('letterO', choices.LETTER_O_MEANINGS)}
    />{/if}
  {#if detected.as === 'traffic' || roles.includes('time') || matters('repeats')}
    <ChoiceSetting label="Repeated cells" {...setting('repeats', choices.REPEAT_RULES)} unset="Ask" />
  {/if}
  {#if hasDailyTotals || matters('busyHourShare')}
    <NumberSetting
      label="Busy-hour share"
      max={100}
      placeholder="% of the day, often 10"
      value={options.busyHourShare}
      onchange={(busyHourShare) => preview.choose({ busyHourShare })}
    />
  {/if}
  {#if roles.includes('from-lat')}<NumberSetting label="Snap line ends (m)" max={1000} {...amount('snap')} />{/if}
  {#if roles.includes('status') || roles.includes('online')}
    <ChoiceSetting
      label="Status"
      choices={{ any: 'Any, planned too', running: 'Installed and online' }}
      unset="Installed"
      value={options.inService === undefined ? undefined : options.inService ? 'running' : 'any'}
      onchange={(value) => preview.choose({ inService: value && value === 'running' })}
    />
  {/if}
  <DrawingSettings {preview} {detected} />
  <RowFilter {preview} {tables} />
  {#if (hasLinks && detected.as !== 'access-points') || matters('gateways')}<GatewaySetting {preview} />{/if}
</fieldset>

{#if detected.as === 'cells' || hasSubscribers || (hasLinks && preview.destination !== 'add')}
  <fieldset>
    <legend>Assume where the file is silent</legend>
    {#if detected.as === 'cells'}
      <NumberSetting label="Channels a cell" whole max={1e6} {...amount('assumeChannels')} />
      <NumberSetting label="Traffic (Erl)" max={1e6} {...amount('assumeTraffic')} />
      <NumberSetting
        label="Radius (m)"
        min={1}
        max={1e7}
        placeholder="Up to its neighbours"
        value={options.assumeRadius}
        onchange={(assumeRadius) => preview.choose({ assumeRadius })}
      />
    {/if}
    {#if hasPeople}<NumberSetting label="Subscribers (% of people)" max={100} {...amount('subscriberShare')} />{/if}
    {#if hasSubscribers}<NumberSetting label="Erl a subscriber" max={1} {...amount('subscriberTraffic')} />{/if}
    {#if hasLinks && preview.destination !== 'add'}
      {@const model = preview.imported?.plan.hearing.model}
      {@const range = amount('assumeRange')}
      {#if preview.imported?.plan.trunks?.some(({ medium, assumed }) => medium === 'tunnel' && assumed)}
        <NumberSetting label="A tunnel (Mbit/s)" max={1e9} {...amount('assumeTunnel')} />
      {/if}
      {#if model !== 'explicit' && options.assumeRange === undefined}
        <ChoiceSetting
          label="Interference"
          choices={{ overlap: choices.INTERFERENCE_MODELS.overlap }}
          unset={choices.INTERFERENCE_MODELS.sinr}
          value={options.interference === 'overlap' ? 'overlap' : undefined}
          onchange={(value) => preview.choose({ interference: value ?? 'sinr' })}
        />
      {/if}
      <NumberSetting
        label="Carrier-sense range (m)"
        max={1e9}
        {...range}
        placeholder={model === 'path-loss'
          ? 'By path loss'
          : model === 'explicit'
            ? 'Linked nodes only'
            : range.placeholder}
      />
    {/if}
  </fieldset>
{/if}
