import { assumedValuesNote } from '../core/analysis/assumed-values';
import { comparePlans, type EvaluatedPlan } from '../core/analysis/compare';
import { inputChangeTable, resultChangeTable } from '../core/analysis/present/comparison-tables';
import { describeContents, headlinesOf, verdictOf, type Headline } from '../core/analysis/present/headlines';
import { resultTables } from '../core/analysis/present/result-tables';
import type { Finding } from '../core/analysis/results';
import { mainNodes } from '../core/plan/extent';
import { plural } from '../core/text/format';
import type { Table } from '../core/text/table';
import { calculationSections } from './calculation-sections';
import { drawPlan } from './charts/plan-drawing';
import type { Markup } from './markup';

export type Block =
  | { type: 'paragraph' | 'heading'; text: string }
  | { type: 'entries'; entries: { label: string; text: string }[] }
  | { type: 'headlines'; headlines: Headline[] }
  | { type: 'drawing'; svg: Markup; caption: string }
  | { type: 'findings'; findings: Finding[] }
  | { type: 'table'; table: Table }
  | { type: 'list'; items: string[] };

export interface Section {
  title: string;
  blocks: Block[];
}

/** What a report says, apart from how any file format shows it. */
export interface ReportDocument {
  title: string;
  subtitle: string;
  sections: Section[];
}

export interface ReportSubject extends EvaluatedPlan {
  title: string;
  /** The saved version that is reported on, if it is not the working copy. */
  versionName?: string;
  baseline?: EvaluatedPlan & { name: string };
  date: Date;
}

const MOST_MAIN_FINDINGS = 10;

const paragraph = (text: string): Block => ({ type: 'paragraph', text });

function drawingOf(subject: EvaluatedPlan): Block[] {
  const { nodes } = subject.plan;
  const shown = mainNodes(nodes);
  const farOff = nodes.length - shown.length;
  const caption = `North is up.${farOff ? ` The frame leaves out ${plural(farOff, 'node')} outside the main area; the tables include them.` : ''}`;
  return nodes.length ? [{ type: 'drawing', svg: drawPlan(subject, shown), caption }] : [];
}

function comparisonSections(subject: ReportSubject): Section[] {
  if (!subject.baseline) return [];
  const comparison = comparePlans(subject.baseline, subject);
  const blocks = [inputChangeTable(comparison), resultChangeTable(comparison)]
    .filter(({ rows }) => rows.length)
    .flatMap((table): Block[] => [paragraph(`${table.title}:`), { type: 'table', table }]);
  return [
    {
      title: `Compared with ${subject.baseline.name}`,
      blocks: blocks.length ? blocks : [paragraph('Nothing has changed.')],
    },
  ];
}

export function buildReport(subject: ReportSubject): ReportDocument {
  const { plan, evaluation } = subject;
  const findingsBlock = (findings: Finding[]): Block[] => (findings.length ? [{ type: 'findings', findings }] : []);
  const moreFindings = evaluation.findings.slice(MOST_MAIN_FINDINGS);
  const sections: Section[] = [
    {
      title: 'Summary',
      blocks: [
        paragraph(verdictOf(evaluation)),
        ...assumedValuesNote(plan).map(paragraph),
        { type: 'headlines', headlines: headlinesOf(evaluation) },
        ...(plan.description ? [paragraph(plan.description)] : []),
        ...drawingOf(subject),
      ],
    },
    {
      title: moreFindings.length ? 'Main findings' : 'Findings',
      blocks: findingsBlock(evaluation.findings.slice(0, MOST_MAIN_FINDINGS)),
    },
    ...comparisonSections(subject),
    ...resultTables(subject).map((table): Section => ({ title: table.title, blocks: [{ type: 'table', table }] })),
    ...calculationSections(subject),
    {
      title: 'Methods and assumptions',
      blocks: evaluation.assumptions.length ? [{ type: 'list', items: evaluation.assumptions }] : [],
    },
    { title: 'Further findings', blocks: findingsBlock(moreFindings) },
  ];
  const date = subject.date.toLocaleDateString('en-GB', { dateStyle: 'long' });
  const version = subject.versionName === undefined ? [] : [`version ${subject.versionName}`];
  return {
    title: subject.title,
    subtitle: ['Capacity report', ...version, date, describeContents(plan)].join(' · '),
    sections: sections.filter(({ blocks }) => blocks.length),
  };
}
