import { Command } from 'commander';
import { channelRangeNote } from '../../core/analysis/demands/routed/guesses';
import { evaluate } from '../../core/analysis/evaluate';
import {
  describeContents,
  headlinesOf,
  reducedEffortNote,
  SEVERITY_TITLES,
  verdictOf,
} from '../../core/analysis/present/headlines';
import { resultTables } from '../../core/analysis/present/result-tables';
import { headroomSentence, unstatedNote, verdictSentence } from '../../core/analysis/present/verdict-text';
import { locateErrors } from '../../core/input/input-error';
import { loadToEvaluate } from '../load-to-evaluate';
import { printLongJson } from '../long-json';
import {
  jobsOption,
  jsonOption,
  PLAN_OR_PROJECT,
  versionOption,
  wholeNumber,
  type JsonFlag,
  type VersionFlag,
} from '../options';
import { alignColumns, print, tableText } from '../output';

interface Flags extends JsonFlag, VersionFlag {
  seed?: number;
  exactBudget?: number;
}

export function evaluateCommand(): Command {
  return new Command('evaluate')
    .description('whether a plan carries its load, with Mbit/s, blocking and findings')
    .argument('<file>', PLAN_OR_PROJECT)
    .addOption(versionOption())
    .option(
      '--exact-budget <entries>',
      'approximate any component that needs more table entries or states',
      wholeNumber(0, 1e9),
    )
    .option('--seed <number>', 'seed for the components that are sampled', wholeNumber(0, 2 ** 32 - 1))
    .addOption(jobsOption())
    .addOption(jsonOption())
    .action((file: string, { json, version, seed, exactBudget }: Flags) => {
      const plan = loadToEvaluate(file, version);
      const evaluation = locateErrors(file, () => evaluate(plan, { seed, exactBudget }));
      if (json) return printLongJson(evaluation);
      return print(
        `${plan.name || file}: ${describeContents(plan)}\n${verdictSentence(evaluation)}`,
        ...resultTables({ plan, evaluation }).map(tableText),
        evaluation.findings
          .map(
            ({ severity, message, cause, remedy }) =>
              `${SEVERITY_TITLES[severity]}: ${message}\n  Cause: ${cause}\n  Remedy: ${remedy}`,
          )
          .join('\n\n'),
        [
          verdictOf(evaluation),
          headroomSentence({ plan, evaluation }),
          unstatedNote(evaluation),
          ...channelRangeNote(evaluation.channelRange),
          ...reducedEffortNote(evaluation),
          alignColumns(headlinesOf(evaluation).map(({ label, text }) => [label, text])),
        ]
          .filter(Boolean)
          .join('\n'),
      );
    });
}
