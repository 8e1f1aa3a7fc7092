import { Command, Option } from 'commander';
import { pointTable, studyCaveat, studyConclusion, studyTable } from '../../core/analysis/present/study-tables';
import { listCases, prepareStudy } from '../../core/analysis/studies/prepare';
import { studyResult, type StudyResult } from '../../core/analysis/studies/result';
import { solveCases, solveStudy } from '../../core/analysis/studies/schedule';
import { InputError, locateErrors } from '../../core/input/input-error';
import { addRecord, freshId } from '../../core/plan/edits';
import { emptyPlan } from '../../core/plan/parse';
import type { PlanStudy } from '../../core/plan/study-schema';
import { sortKeyOf } from '../../core/text/table';
import { csvText } from '../../formats/write/csv-text';
import { hasExtension, isProjectFile, writeText } from '../../host/files';
import { withLanes, type StudyJob } from '../../host/study-threads';
import { isSameFile } from '../../store/file-identity';
import { withProject } from '../../store/project-file';
import { loadToEvaluate } from '../load-to-evaluate';
import { jobsOption, jsonOption, PLAN_OR_PROJECT, versionOption, type JsonFlag, type VersionFlag } from '../options';
import { print, printJson, tableText, tell, warn } from '../output';
import { progressOf } from '../study-progress';
import { choicesOf, choicesText } from '../sweep/choices-text';
import { casesOfShard, makeShard, mergeShards, parseShardNumber, type ShardNumber } from '../sweep/shards';
import { studyFromFlags, type StudyFlags } from '../sweep/study-from-flags';

interface Flags extends StudyFlags, JsonFlag, VersionFlag {
  list?: boolean;
  keep?: string;
  jobs: number;
  shard?: ShardNumber;
  merge?: boolean;
  out?: string;
}

const EXAMPLES = `
Examples:
  cellwright sweep town.json --list
  cellwright sweep town.json --vary growth=0:100%:11
  cellwright sweep town.json --vary channels=10:40 --vary growth=0,50% --only north --measure worstBlocking=2%
  cellwright sweep office.json --goal
  cellwright sweep town.json --goal --vary growth --measure worstBlocking=1%
  cellwright sweep mesh.cellwright --failure
  cellwright sweep --model erlang-b --set channels=20 --vary load=5:25 --measure blocking
  parallel cellwright sweep big.cellwright --study Growth --jobs 1 --shard {}/8 --out part-{}.json ::: $(seq 8)
  cellwright sweep --merge part-*.json --out growth.csv`;

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function studyCsv(result: StudyResult): string {
  const { columns, rows } = pointTable(result);
  // Shares stay fractions here, so a percent sign in the heading would mislead.
  const header = columns.map(({ label, unit }) => (unit ? `${label} (${unit === '%' ? 'fraction' : unit})` : label));
  const numbers = rows.map(({ values }) =>
    values.map(sortKeyOf).map((value) => (value === Number.MAX_VALUE ? undefined : (value ?? undefined))),
  );
  return csvText([header, ...numbers], ',');
}

function deliver(result: StudyResult, { json, out }: Flags): void {
  if (result.points.some(({ reason }) => reason !== undefined) && (json || out !== undefined))
    warn(studyCaveat(result));
  if (out !== undefined) {
    writeText(out, hasExtension(out, '.csv') ? studyCsv(result) : `${JSON.stringify(result)}\n`);
    tell(`Wrote ${out}.`);
  }
  if (json) printJson(result);
  else print(out === undefined ? tableText(studyTable(result)) : '', studyConclusion(result), studyCaveat(result));
}

async function runShard(job: StudyJob, shard: ShardNumber, { jobs, out }: Flags): Promise<void> {
  const { outline } = job.prepared;
  if (outline.type === 'goal')
    throw new InputError('--shard', 'each step of a goal seek needs the one before, so it cannot be cut up');
  const cases = casesOfShard(listCases(outline), shard);
  const progress = progressOf(`Shard ${shard.shard} of ${shard.shards}`);
  const part = makeShard(job, shard, await withLanes(job, jobs, (lanes) => solveCases(cases, lanes, progress)));
  if (out === undefined) printJson(part);
  else writeText(out, `${JSON.stringify(part)}\n`);
}

function keepStudy(file: string | undefined, study: PlanStudy, name: string): void {
  if (file === undefined || !isProjectFile(file))
    throw new InputError('--keep', 'needs a project (.cellwright) to keep the study in');
  withProject(file, (project) => {
    const { plan } = project;
    if (!name.trim() || name.length > 500 || plan.studies.some((other) => other.name === name))
      throw new InputError('--keep', 'needs a name of 1 to 500 characters that no study in the project has');
    project.write(addRecord(plan, 'study', { ...study, id: freshId(plan, 'study'), name }));
  });
  tell(`Kept the study in ${file} as "${name}".`);
}

async function sweep(files: string[], flags: Flags): Promise<void> {
  const { out, shard, keep } = flags;
  if (out !== undefined && !hasExtension(out, '.json', ...(shard ? [] : ['.csv'])))
    throw new InputError(out, `the name must end in .json${shard ? '' : ' or .csv'}`);
  if (out !== undefined && [...files, flags.study ?? ''].some((file) => isSameFile(file, out)))
    throw new InputError(out, 'this is one of the inputs, and would be lost');
  if (flags.merge && !files.length) throw new InputError('--merge', 'needs the files of the shards');
  if (flags.merge) return deliver(mergeShards(files), flags);
  if (files.length > 1) throw new InputError('', 'a study takes one file; to put shards together, add --merge');
  const file = files.at(0);
  if (file === undefined && flags.model === undefined && flags.study === undefined)
    throw new InputError('', 'name a plan or project, or give --model; "cellwright sweep --help" has examples');
  const plan = file === undefined ? emptyPlan() : loadToEvaluate(file, flags.version);
  if (flags.list)
    return flags.json ? printJson(choicesOf(plan, flags.model)) : print(...choicesText(choicesOf(plan, flags.model)));

  const study = studyFromFlags(plan, flags);
  const place = file ?? study.model ?? study.id;
  const job = { plan, study, prepared: locateErrors(place, () => prepareStudy(plan, study)) };
  if (shard) return runShard(job, shard, flags);
  if (keep !== undefined) keepStudy(file, study, keep);
  const { outline } = job.prepared;
  const points = await withLanes(job, flags.jobs, (lanes) =>
    solveStudy(outline, lanes, progressOf(outline.name)),
  ).catch((error: unknown) => {
    throw error instanceof InputError ? error.within(place) : error;
  });
  deliver(studyResult(outline, points), flags);
}

export function sweepCommand(): Command {
  return new Command('sweep')
    .description('run a what-if study: a sweep, a goal seek or a failure study')
    .argument('[file...]', `${PLAN_OR_PROJECT}; with --merge, the shards`)
    .option('--list', 'show the kept studies, and what can be varied and measured')
    .option('--study <name>', 'run a study that the plan keeps, or one in a JSON file')
    .option('--vary <input=values>', 'FROM:TO[:STEPS][:log] or A,B,C; once or twice', collect)
    .option('--measure <name[=target]>', 'what to follow; may be repeated', collect)
    .option('--only <id>', 'vary, or take out, only this item; may be repeated', collect)
    .option('--of <id>', 'measure only this item; may be repeated', collect)
    .addOption(
      new Option(
        '--goal',
        'find where the first measure passes its target (default: the growth at which load stops being met)',
      ).conflicts('failure'),
    )
    .option('--failure', 'take out each node in turn, and rank the damage')
    .option('--model <id>', 'study a model of "cellwright calc" instead of the plan')
    .option('--set <field=value>', 'a fixed field of that model; may be repeated', collect)
    .addOption(
      new Option('--keep <name>', 'also keep the study in the project').conflicts(['shard', 'merge', 'version']),
    )
    .addOption(versionOption())
    .addOption(jobsOption())
    .option('--shard <K/N>', 'solve only part K of N, as JSON for --merge', parseShardNumber)
    .addOption(new Option('--merge', 'put the shards together, or name those that are missing').conflicts('shard'))
    .option('--out <file>', 'write the points to a .json or .csv file')
    .addOption(jsonOption())
    .addHelpText('after', EXAMPLES)
    .action(sweep);
}
