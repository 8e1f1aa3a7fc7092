import { Command, InvalidArgumentError, Option } from 'commander';
import { existsSync } from 'node:fs';
import { prepareStudy } from '../../core/analysis/studies/prepare';
import type { StudyRun } from '../../core/analysis/studies/run';
import { solveStudy } from '../../core/analysis/studies/schedule';
import { InputError } from '../../core/input/input-error';
import { labelOf } from '../../core/plan/records';
import type { Plan } from '../../core/plan/schema';
import { isProjectFile, loadPlan, reportFormatOf, stemOf, writeBytes } from '../../host/files';
import { withLanes } from '../../host/study-threads';
import { PAPERS, SECTION_IDS, type ReportOptions, type ReportSection } from '../../report/options';
import type { ReportRequest } from '../../report/report';
import { isSameFile } from '../../store/file-identity';
import { withProject } from '../../store/project-file';
import { attributionOption, baseMapOf, baseMapOption, type BaseMapFlags } from '../base-map-flags';
import { loadToEvaluate } from '../load-to-evaluate';
import { jobsOption, PLAN_OR_PROJECT, versionOption, type VersionFlag } from '../options';
import { tell, warn } from '../output';
import { progressOf } from '../study-progress';

interface Flags extends VersionFlag, BaseMapFlags, ReportOptions {
  out: string;
  compare?: string;
  jobs: number;
}

function parseSections(text: string): ReportSection[] {
  return text.split(',').map((name) => {
    const section = SECTION_IDS.find((id) => id === name.trim().toLowerCase());
    if (!section) throw new InvalidArgumentError(`There is no section "${name}"; there are ${SECTION_IDS.join(', ')}.`);
    return section;
  });
}

function parsePaper(text: string): string {
  if (Object.hasOwn(PAPERS, text.toLowerCase())) return text.toLowerCase();
  throw new InvalidArgumentError('It must be a4 or letter.');
}

/** A version of that name comes before a file of that name. */
function baselineOf(file: string, name: string): ReportRequest['baseline'] {
  const isVersion =
    isProjectFile(file) && withProject(file, (project) => project.versions().some((version) => version.name === name));
  return !isVersion && existsSync(name)
    ? { name: stemOf(name), plan: loadPlan(name, undefined, warn) }
    : { name, plan: loadPlan(file, name) };
}

async function runStudies(plan: Plan, jobs: number): Promise<StudyRun[]> {
  const runs: StudyRun[] = [];
  for (const study of plan.studies) {
    try {
      const prepared = prepareStudy(plan, study);
      const points = await withLanes({ plan, study, prepared }, jobs, (lanes) =>
        solveStudy(prepared.outline, lanes, progressOf(labelOf(study))),
      );
      runs.push({ study: study.id, points });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(`the study "${labelOf(study)}" has no result: ${error.message}`);
      runs.push({ study: study.id, points: [], reason: error.message });
    }
  }
  return runs;
}

async function report(file: string, flags: Flags): Promise<void> {
  const { out, version, compare, jobs, sections, paper, allRows } = flags;
  const [options, baseMap] = [{ sections, paper, allRows }, baseMapOf(flags)];
  const format = reportFormatOf(out);
  if (!format) throw new InputError(out, 'the name must end in .html, .pdf or .xlsx');
  if (isSameFile(file, out)) throw new InputError(out, 'this is the plan itself, and would be lost');
  if (compare !== undefined && isSameFile(compare, out))
    throw new InputError(out, 'this is the plan to compare with, and would be lost');
  const plan = loadToEvaluate(file, version, compare === undefined ? 2 : 3);
  const baseline = compare === undefined ? undefined : baselineOf(file, compare);
  const studyRuns = (options.sections ?? SECTION_IDS).includes('studies') ? await runStudies(plan, jobs) : [];
  // Loaded only here: the chart library would slow every other command's start.
  const { writeReportJob } = await import('../../host/write-report');
  const request = { plan, title: plan.name || stemOf(file), versionName: version, baseline, options, studyRuns };
  const { bytes, warnings } = await writeReportJob({ ...request, baseMap }, format).catch((error: unknown) => {
    throw error instanceof InputError ? error.within(file) : error;
  });
  writeBytes(out, bytes);
  warnings.forEach((warning) => warn(warning));
  tell(`Wrote ${out}.`);
}

export function reportCommand(): Command {
  return new Command('report')
    .description('write a report: PDF, self-contained HTML or XLSX')
    .argument('<file>', PLAN_OR_PROJECT)
    .requiredOption('--out <file>', 'the report to write (.pdf, .html or .xlsx)')
    .addOption(versionOption())
    .option('--compare <version>', 'add a comparison with this saved version, or with another file')
    .option('--sections <list>', `only these, of ${SECTION_IDS.join(', ')}`, parseSections)
    .addOption(new Option('--paper <size>', 'a4 or letter').argParser(parsePaper).default('a4'))
    .option('--all-rows', 'print long tables in full in a PDF')
    .addOption(baseMapOption())
    .addOption(attributionOption())
    .addOption(jobsOption())
    .action(report);
}
