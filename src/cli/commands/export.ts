import { Command, InvalidArgumentError } from 'commander';
import { InputError, locateErrors } from '../../core/input/input-error';
import { parseDecimal } from '../../core/input/validate';
import type { GeoPoint } from '../../core/plan/geography';
import { bytesToExport } from '../../formats/memory';
import { checkMemory } from '../../system/heap';
import { EXPORT_TABLES, keysOf, PICTURE_WIDTH, type ExportOptions } from '../../formats/options';
import { EXPORT_FORMATS, extensionsOf, type ExportFormat } from '../../formats/registry';
import { extensionOf, loadPlan, writeBytes } from '../../host/files';
import { isSameFile } from '../../store/file-identity';
import { attributionOption, baseMapOf, baseMapOption, type BaseMapFlags } from '../base-map-flags';
import { choice, PLAN_OR_PROJECT, versionOption, wholeNumber, type VersionFlag } from '../options';
import { tell, warn } from '../output';

interface Flags extends VersionFlag, BaseMapFlags, ExportOptions {
  out: string;
  format?: ExportFormat;
}

const EXTENSIONS = `.${extensionsOf(EXPORT_FORMATS).join(', .')}`;

function formatOf(path: string): ExportFormat {
  const extension =
    /[.-](netjson|geo|openintent)\.json$/i.exec(path)?.[1].toLowerCase().replace('geo', 'geojson') ?? extensionOf(path);
  const format = keysOf(EXPORT_FORMATS).find(
    (name) => (name === 'openintent' && extension === name) || EXPORT_FORMATS[name].extensions.includes(extension),
  );
  if (!format)
    throw new InputError(path, `the name must end in one of ${EXTENSIONS}, or --format must name the format`);
  return format;
}

function parseOrigin(text: string): GeoPoint {
  const [lat, lon, ...more] = text.split(',').map(parseDecimal);
  if (lat !== undefined && lon !== undefined && !more.length && Math.abs(lat) <= 90 && Math.abs(lon) <= 180)
    return { lat, lon };
  throw new InvalidArgumentError('It must be a latitude and a longitude, such as 48.137,11.575.');
}

export function exportCommand(): Command {
  const { min, usual, max } = PICTURE_WIDTH;
  return new Command('export')
    .description('write a plan as JSON, or with its results as a table, a map or a drawing')
    .argument('<file>', PLAN_OR_PROJECT)
    .requiredOption('--out <file>', `the file to write: ${EXTENSIONS}`)
    .addOption(versionOption())
    .addOption(choice('--format <format>', "instead of what the file's name says", EXPORT_FORMATS))
    .addOption(choice('--table <kind>', 'CSV: only these items, instead of the whole plan', EXPORT_TABLES))
    .option('--origin <lat,lon>', 'where x = 0, y = 0 lies, for a plan with no place on Earth', parseOrigin)
    .option('--width <pixels>', `of a drawing (default: ${usual})`, wholeNumber(min, max))
    .option('--floor <name>', 'the floor that a drawing shows (default: the ground floor)')
    .option('--everything', 'draw even the nodes far from the rest')
    .addOption(baseMapOption())
    .addOption(attributionOption())
    .action(async (file: string, { out, version, format = formatOf(out), ...options }: Flags) => {
      const baseMap = baseMapOf(options);
      if (baseMap && EXPORT_FORMATS[format].asksFor !== 'width')
        throw new InputError('--base-map', 'is only for a drawing, in SVG or PNG');
      if (options.table && EXPORT_FORMATS[format].asksFor !== 'table')
        throw new InputError('--table', 'is only for CSV; other formats hold the whole plan');
      if (format !== 'plan' && isSameFile(file, out))
        throw new InputError(out, 'this is the plan itself, and would be lost');
      const plan = loadPlan(file, version, warn);
      locateErrors(file, () => checkMemory('exporting it', bytesToExport(plan, format)));
      const { exportPlan } = await import('../../host/export-plan');
      const { bytes, warnings } = await exportPlan({
        plan,
        format,
        extension: extensionOf(out),
        options,
        baseMap,
      }).catch((error: unknown) => {
        throw error instanceof InputError ? error.within(file) : error;
      });
      writeBytes(out, bytes);
      warnings.forEach(warn);
      tell(`Wrote ${out}.`);
    });
}
