import { Command, InvalidArgumentError } from 'commander';
import { assumedValuesNote } from '../../core/analysis/assumed-values';
import { spreadAreas } from '../../core/analysis/cells/areas';
import { statesGrowth } from '../../core/analysis/cells/growth';
import { growthSchedule, withAdditions } from '../../core/analysis/cells/schedule';
import { additionTable, SCHEDULE_NOTE, scheduleSentence, yearTable } from '../../core/analysis/present/growth-tables';
import { InputError, locateErrors } from '../../core/input/input-error';
import { runToEnd } from '../../core/numeric/steps';
import { growthPerYear, MAX_HORIZON_YEARS } from '../../core/plan/cell-schema';
import { activePlan } from '../../core/plan/active';
import { updateSettings } from '../../core/plan/edits';
import { hasExtension, savePlan } from '../../host/files';
import { carrierOptions, takeCarrierFlags, type CarrierFlags } from '../carrier-options';
import { loadToEvaluate } from '../load-to-evaluate';
import { printLongJson } from '../long-json';
import {
  fraction,
  jsonOption,
  PLAN_OR_PROJECT,
  versionOption,
  wholeNumber,
  type JsonFlag,
  type VersionFlag,
} from '../options';
import { print, tableText, tell, warn } from '../output';

interface Flags extends JsonFlag, VersionFlag, CarrierFlags {
  rate?: number;
  years?: number;
  out?: string;
}

function growthRate(text: string): number | undefined {
  const { success, data } = growthPerYear.safeParse(fraction(text));
  if (success) return data;
  throw new InvalidArgumentError('It must be a growth from -99% to 1000%, such as 0.15 or 15%.');
}

function schedule(file: string, flags: Flags): void | Promise<void> {
  const { json, version, rate, years, out } = flags;
  if (out !== undefined && !hasExtension(out, '.json', '.cellwright'))
    throw new InputError(out, 'the name must end in .json or .cellwright');
  const [given] = takeCarrierFlags(loadToEvaluate(file, version), flags);
  const plan = updateSettings(given, {
    growthPerYear: rate ?? given.growthPerYear,
    horizonYears: years ?? given.horizonYears,
  });
  if (!plan.cells.length) throw new InputError(file, 'the plan has no cells');
  if (!statesGrowth(plan)) throw new InputError(file, 'the plan states no growth; give one, such as --rate 15%');
  const result = locateErrors(file, () => runToEnd(growthSchedule(plan)));
  const active = activePlan(plan);
  const { erlangsByCell } = spreadAreas(active);
  const cells = active.cells.map(({ id }, index) => ({ id, areaErlangs: erlangsByCell[index] }));
  assumedValuesNote(plan, cells).forEach((note) => warn(note));
  if (out !== undefined) {
    const keptAs = savePlan(out, withAdditions(plan, result), 'adding channels');
    tell(`Wrote ${out}.${keptAs === null ? '' : ` Its former working copy is kept as "${keptAs}".`}`);
  }
  if (json) return printLongJson(result);
  const additions = additionTable(plan, result);
  print(
    scheduleSentence(plan, result),
    tableText(yearTable(result)),
    ...(additions.rows.length ? [tableText(additions), SCHEDULE_NOTE] : []),
  );
}

export function growthCommand(): Command {
  const command = new Command('growth')
    .description('what to add to cells and backhauls in each year, as call traffic grows')
    .argument('<file>', PLAN_OR_PROJECT)
    .option(
      '--rate <growth>',
      "growth a year, such as 0.15 or 15%, in place of the plan's; a cell's own stays",
      growthRate,
    )
    .option('--years <count>', "how far to look (default: the plan's horizon, or 5)", wholeNumber(1, MAX_HORIZON_YEARS))
    .option('--out <file>', "write the plan (.json) or project (.cellwright) with all additions, at today's traffic")
    .addOption(versionOption())
    .addOption(jsonOption());
  for (const option of carrierOptions()) command.addOption(option);
  return command.action(schedule);
}
