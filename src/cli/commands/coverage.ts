import { Command, InvalidArgumentError, Option } from 'commander';
import { evaluate } from '../../core/analysis/evaluate';
import { coverageMap } from '../../core/analysis/maps/coverage-map';
import { LayerCache } from '../../core/analysis/maps/layers';
import { MAP_KINDS, type CoverageMap, type MapKind } from '../../core/analysis/maps/request';
import { InputError, locateErrors } from '../../core/input/input-error';
import { parseDecimal } from '../../core/input/validate';
import type { Plan } from '../../core/plan/schema';
import { BANDS, type Band } from '../../core/radio/bands';
import { formatDistance, formatPercent } from '../../core/text/format';
import { hasExtension, isSameFile, loadPlan, writeBytes } from '../../host/files';
import { scaleOf } from '../../report/charts/map-scales';
import { mapTitle } from '../../report/scene/map-layer';
import { attributionOption, baseMapOf, baseMapOption, type BaseMapFlags } from '../base-map-flags';
import {
  jobsOption,
  choice,
  jsonOption,
  PLAN_OR_PROJECT,
  versionOption,
  type JsonFlag,
  type VersionFlag,
} from '../options';
import { alignColumns, print, tell, warn } from '../output';

interface Flags extends JsonFlag, VersionFlag, BaseMapFlags {
  floor?: string;
  step?: number;
  out?: string;
  map?: MapKind;
  band?: Band;
}

function stepOf(text: string): number {
  const value = parseDecimal(text);
  if (value !== undefined && value >= 0.001 && value <= 1e6) return value;
  throw new InvalidArgumentError('It must be a number of metres, from 0.001 up.');
}

/** To a hundredth, which is finer than the map is exact, and on one line, since it is long. */
function jsonOf({ kind, grid, values, radioAt, radios, neededDbm }: CoverageMap, floor: string | undefined): string {
  const pixels = Array.from(values, (value, pixel) =>
    kind !== 'serving' ? Math.round(100 * value) / 100 : value >= neededDbm ? radios[radioAt[pixel]].id : null,
  );
  return `${JSON.stringify({ ...grid, floor, [MAP_KINDS[kind].field]: pixels })}\n`;
}

function summaryOf(map: CoverageMap): string {
  const { kind, grid, values, radioAt, radios, neededDbm } = map;
  const scale = scaleOf(map);
  const labels = [...(kind === 'serving' ? radios : scale).map(({ label }) => label), 'None'];
  const counts = labels.map(() => 0);
  values.forEach((value, pixel) => {
    const step =
      kind !== 'serving' ? scale.findIndex(({ below }) => value < below) : value >= neededDbm ? radioAt[pixel] : -1;
    counts[step < 0 ? counts.length - 1 : step]++;
  });
  labels[labels.length - 1] = kind === 'serving' ? 'Not covered' : 'No signal';
  const [across, down] = [grid.columns, grid.rows].map((count) => formatDistance(count * grid.stepM));
  const rows = labels.flatMap((label, step) =>
    counts[step] ? [[label, formatPercent(counts[step] / values.length)]] : [],
  );
  return `${mapTitle(map)}, as shares of ${across} by ${down}, in steps of ${formatDistance(grid.stepM)}\n${alignColumns(rows, [false, true])}`;
}

async function pictureOf(
  plan: Plan,
  map: CoverageMap,
  floor: string | undefined,
  out: string,
  flags: BaseMapFlags,
): Promise<string | Uint8Array> {
  const [{ drawMap }, { pictureFile }] = await Promise.all([
    import('../../report/charts/map-drawing'),
    import('../../host/picture'),
  ]);
  const format = hasExtension(out, '.svg') ? 'svg' : 'png';
  return pictureFile(drawMap(plan, map, floor), { plan, format, baseMap: baseMapOf(flags) }, warn);
}

export function coverageCommand(): Command {
  return new Command('coverage')
    .description('map the signal, or what follows from it, over a floor')
    .argument('<file>', PLAN_OR_PROJECT)
    .option('--floor <id>', 'the floor (default: the ground floor)')
    .addOption(
      new Option('--step <metres>', 'the size of a pixel (default: one that suits the floor)').argParser(stepOf),
    )
    .addOption(choice('--map <kind>', 'what to show (default: signal)', MAP_KINDS))
    .addOption(new Option('--band <ghz>', 'only the radios of this band').choices(BANDS))
    .option('--out <file>', 'a picture (.png or .svg), or the numbers (.json)')
    .addOption(baseMapOption())
    .addOption(attributionOption())
    .addOption(versionOption())
    .addOption(jobsOption())
    .addOption(jsonOption())
    .action(async (file: string, { floor, step: stepM, map: kind, band, out, version, json, ...flags }: Flags) => {
      if (out !== undefined && !hasExtension(out, '.png', '.svg', '.json'))
        throw new InputError(out, 'the name must end in .png, .svg or .json');
      if (out !== undefined && isSameFile(file, out)) throw new InputError(out, 'this is the plan, and would be lost');
      const plan = loadPlan(file, version, warn);
      const map = locateErrors(file, () => {
        const radioResults = kind === 'throughput' ? evaluate(plan, { headroom: false }).radios : undefined;
        // These go through the radios twice.
        const cache = kind === 'sinr' || kind === 'overlap' ? new LayerCache() : undefined;
        return coverageMap(plan, { kind, floor, band, stepM, radioResults }, cache);
      });
      if (!map.radios.length) warn(`no radio${band ? ` at ${band} GHz` : ''} reaches this floor`);
      const numbers = (): string => jsonOf(map, floor);
      if (out !== undefined)
        writeBytes(out, hasExtension(out, '.json') ? numbers() : await pictureOf(plan, map, floor, out, flags));
      if (json) process.stdout.write(numbers());
      else print(summaryOf(map));
      if (out !== undefined) tell(`Wrote ${out}.`);
    });
}
