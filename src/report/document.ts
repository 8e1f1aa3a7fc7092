import type { EvaluatedPlan } from '../core/analysis/compare';
import { compareWithFindings, type Comparison } from '../core/analysis/compare-findings';
import { comparisonSummary, comparisonTables } from '../core/analysis/present/comparison-tables';
import { describeContents } from '../core/analysis/present/headlines';
import { studyConclusion } from '../core/analysis/present/study-tables';
import type { StudyRun } from '../core/analysis/studies/run';
import { paragraph, type ReportDocument, type Section } from './blocks';
import { SECTION_IDS, type ReportSection } from './options';
import { scheduleSection, utilizationSection } from './sections/access-points';
import { calculationSections } from './sections/calculations';
import { drawingSection } from './sections/drawing';
import { findingSections, mainFindings } from './sections/findings';
import { reportedGrowth } from './sections/growth';
import { linkBudgetSection } from './sections/link-budgets';
import { mapSection } from './sections/maps';
import { methodSection } from './sections/methods';
import { resultSections } from './sections/results';
import { siteSection } from './sections/site';
import { reportedStudies, studySection } from './sections/studies';
import { summarySection } from './sections/summary';
import { BRIEF, tableBlock, THE_FIRST } from './sections/table-block';

export interface ReportSubject extends EvaluatedPlan {
  title: string;
  /** The saved version that is reported on, if it is not the working copy. */
  versionName?: string;
  baseline?: EvaluatedPlan & { name: string };
  studyRuns?: StudyRun[];
  date: Date;
}

const NOTHING_TO_SHOW: Section = {
  title: 'Nothing to show',
  blocks: [paragraph('The chosen sections are empty for this plan.')],
};

function comparisonSection(title: string, comparison: Comparison): Section {
  const tables = comparisonTables(comparison).filter(({ rows }) => rows.length);
  return {
    title,
    blocks: [
      paragraph(comparisonSummary(comparison)),
      ...tables.map((table) => tableBlock(table, true, { ...THE_FIRST, lengths: BRIEF })),
    ],
  };
}

export function buildReport(subject: ReportSubject, wanted: readonly ReportSection[] = SECTION_IDS): ReportDocument {
  const { plan, evaluation, baseline } = subject;
  const studies = wanted.includes('studies') ? reportedStudies(plan, subject.studyRuns ?? []) : [];
  const comparisons =
    baseline && wanted.includes('comparison')
      ? [{ title: `Compared with ${baseline.name}`, comparison: compareWithFindings(baseline, subject) }]
      : [];
  const main = wanted.includes('summary') ? mainFindings(evaluation.findings) : [];
  const growth = wanted.includes('growth') ? reportedGrowth(subject) : null;
  const builders: Record<ReportSection, () => Section | Section[]> = {
    summary: () =>
      summarySection(subject, main, [
        ...(growth ? [{ label: growth.section.title, text: growth.gist }] : []),
        ...comparisons.map(({ title, comparison }) => ({ label: title, text: comparisonSummary(comparison) })),
        ...studies.flatMap((study) =>
          'result' in study ? { label: study.name, text: studyConclusion(study.result, 1) } : [],
        ),
      ]),
    drawing: () => [drawingSection(subject), scheduleSection(plan), siteSection(plan)],
    maps: () => mapSection(subject),
    findings: () => findingSections(evaluation.findings, main),
    growth: () => growth?.section ?? [],
    tables: () => [utilizationSection(subject), ...resultSections(subject), linkBudgetSection(subject)],
    studies: () => studies.map(studySection),
    comparison: () => comparisons.map(({ title, comparison }) => comparisonSection(title, comparison)),
    calculations: () => calculationSections(subject),
    methods: () => methodSection(evaluation),
  };
  const sections = SECTION_IDS.filter((id) => wanted.includes(id))
    .flatMap((id) => builders[id]())
    .filter(({ blocks }) => blocks.length);
  const date = subject.date.toLocaleDateString('en-GB', { dateStyle: 'long' });
  const version = subject.versionName === undefined ? [] : [`version ${subject.versionName}`];
  return {
    title: subject.title,
    subtitle: ['Capacity report', ...version, date, describeContents(plan)].join(' · '),
    sections: sections.length ? sections : [NOTHING_TO_SHOW],
  };
}
