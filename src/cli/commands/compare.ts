import { Command } from 'commander';
import { existsSync } from 'node:fs';
import type { EvaluatedPlan } from '../../core/analysis/compare';
import { compareWithFindings } from '../../core/analysis/compare-findings';
import { evaluate } from '../../core/analysis/evaluate';
import { comparisonSummary, comparisonTables } from '../../core/analysis/present/comparison-tables';
import { locateErrors } from '../../core/input/input-error';
import { loadToEvaluate } from '../load-to-evaluate';
import { jobsOption, jsonOption, type JsonFlag } from '../options';
import { print, printJson, tableText } from '../output';

/** Both a path and a version's name may hold an @, so split where the left part is a file. */
function splitVersion(reference: string): [path: string, version?: string] {
  if (existsSync(reference)) return [reference];
  const splits = [...reference.matchAll(/@/g)].map(({ index }) => index).reverse();
  const at = splits.find((index) => existsSync(reference.slice(0, index)));
  return at === undefined ? [reference] : [reference.slice(0, at), reference.slice(at + 1)];
}

function evaluated(reference: string): EvaluatedPlan {
  const [path, version] = splitVersion(reference);
  const plan = loadToEvaluate(path, version, 2);
  return { plan, evaluation: locateErrors(reference, () => evaluate(plan)) };
}

export function compareCommand(): Command {
  return new Command('compare')
    .description('the inputs that changed, the results that moved, and the findings fixed and new')
    .argument('<before>', 'a plan file, a project, or PROJECT@VERSION')
    .argument('<after>', 'the same')
    .addOption(jobsOption())
    .addOption(jsonOption())
    .action((before: string, after: string, { json }: JsonFlag) => {
      const comparison = compareWithFindings(evaluated(before), evaluated(after));
      if (json) return printJson(comparison);
      const tables = comparisonTables(comparison);
      print(
        ...tables.map((table) => (table.rows.length ? tableText(table) : `${table.title}: none`)),
        comparisonSummary(comparison),
      );
    });
}
