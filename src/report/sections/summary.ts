/** The first page: what a manager needs in order to act. */
import { assumedValuesNote } from '../../core/analysis/assumed-values';
import { overflows } from '../../core/analysis/cells/evaluate-cell';
import type { EvaluatedPlan } from '../../core/analysis/compare';
import { sufferersOf } from '../../core/analysis/compare-findings';
import { channelRangeNote } from '../../core/analysis/demands/routed/guesses';
import {
  headlineFigure as figure,
  headlinesOf,
  PRODUCT_FORM,
  reducedEffortNote,
  switchedOffNote,
  type Headline,
} from '../../core/analysis/present/headlines';
import { throughputText } from '../../core/analysis/present/result-tables';
import { headroomSentence, toneOf, unstatedNote, verdictSentence } from '../../core/analysis/present/verdict-text';
import type { Evaluation, Finding, FindingKind } from '../../core/analysis/results';
import { judgedCells } from '../../core/analysis/verdict/judged-cells';
import { sum } from '../../core/numeric/distribution';
import { rangeOf } from '../../core/numeric/range';
import { radioLabel } from '../../core/plan/access-points';
import { getRecord, labelFor, nounOf, pluralOf } from '../../core/plan/records';
import { capitalize, formatNumber, listInWords, plural, withNoun } from '../../core/text/format';
import { shorten } from '../../core/text/shorten';
import { note, paragraph, type Block, type Section } from '../blocks';
import { requirementBlocks } from './access-points';
import { tracedRates } from '../../core/analysis/present/route-tables';
import { upgradeBlocks } from './upgrades';

const MAX_CONCLUSIONS = 4;

/** What follows "1 cell" and "2 cells". Notes have no entry: they call for no action. */
const TROUBLES: Partial<Record<FindingKind, [one: string, many: string]>> = {
  'unmet-load': ['delivers less than it is offered', 'deliver less than they are offered'],
  'cell-over-target': ['blocks more calls than its target allows', 'block more calls than their target allows'],
  'coverage-gap': ['lacks coverage', 'lack coverage'],
  'overloaded-radio': ['is overloaded', 'are overloaded'],
  'busy-channel': ['finds its channel very busy', 'find their channels very busy'],
  'starved-link': ['is starved of air', 'are starved of air'],
  'hidden-sender': ['loses frames to hidden senders', 'lose frames to hidden senders'],
  'one-way-blocking': ['is blocked one way', 'are blocked one way'],
  'out-of-range': ['is out of range', 'are out of range'],
  'short-coverage-class': ['is too long for its coverage class', 'are too long for their coverage class'],
  'unheard-receiver': ['cannot hear its receiver', 'cannot hear their receivers'],
  'long-starvation': ['starves for long spells', 'starve for long spells'],
  'illegal-channel': ['uses a channel that the region does not allow', 'use channels that the region does not allow'],
  'over-power-limit': ['is over the power limit', 'are over the power limit'],
  'indoor-only-channel': ['uses an indoor-only channel outdoors', 'use indoor-only channels outdoors'],
  'unknown-region': ['is not checked against any rules', 'are not checked against any rules'],
  'not-converged': ['has an unsettled result', 'have unsettled results'],
  'too-few-callers': ['has too few callers for its traffic', 'have too few callers for their traffic'],
  'uncovered-traffic': ['has traffic that no cell reaches', 'have traffic that no cell reaches'],
  'backhaul-congested': ['is congested', 'are congested'],
  'no-path': ['has no path', 'have no path'],
  'demand-short': ['gets less than it wants', 'get less than they want'],
  'group-overloaded': ['is overloaded', 'are overloaded'],
  'group-not-solved': ['could not be solved', 'could not be solved'],
};

/** "2 of 7 cells block more calls than their target allows", for each kind of problem. */
function troublesOf({ plan, evaluation }: EvaluatedPlan): string[] {
  const groups = new Map<string, { first: Finding; ids: Set<string> }>();
  for (const finding of evaluation.findings.filter(({ severity }) => severity !== 'note')) {
    const key = `${finding.kind}:${finding.subjectKind}`;
    const group = groups.get(key) ?? { first: finding, ids: new Set() };
    for (const id of sufferersOf(finding)) group.ids.add(id);
    groups.set(key, group);
  }
  return [...groups.values()].flatMap(({ first: { kind, subjectKind }, ids }) => {
    const all = subjectKind === 'link' || subjectKind === 'cell' ? evaluation[`${subjectKind}s`].length : 0;
    const [only] = ids;
    const who =
      all > 1
        ? `${formatNumber(ids.size)} of ${plural(all, subjectKind)}`
        : ids.size > 1
          ? plural(ids.size, nounOf(subjectKind), pluralOf(subjectKind))
          : withNoun(
              nounOf(subjectKind),
              shorten(
                subjectKind === 'radio'
                  ? radioLabel(plan, getRecord(plan, 'radio', only))
                  : labelFor(plan, subjectKind, only),
                40,
              ),
            );
    // Under routed traffic, this kind names the bottlenecks of the demands that are counted beside it.
    const isBottleneck = kind === 'unmet-load' && evaluation.demands.some(({ limit }) => limit);
    const trouble = (isBottleneck ? ['is a bottleneck', 'are bottlenecks'] : TROUBLES[kind])?.[ids.size > 1 ? 1 : 0];
    return trouble ? `${who} ${trouble}` : [];
  });
}

function verdictBlock(evaluated: EvaluatedPlan): Block {
  const { evaluation } = evaluated;
  const { links, cells, groups, verdict } = evaluation;
  if (!links.length && !cells.length && !groups.length && !evaluation.demands.length && verdict.status === 'unstated')
    return {
      type: 'verdict',
      tone: 'neutral',
      text: 'There is no network to judge.',
      detail: 'The plan has no link, cell or group.',
    };
  const troubles = troublesOf(evaluated);
  const found = troubles.length
    ? `${capitalize(listInWords(troubles, troubles.length))}.`
    : 'No problem was found in this plan.';
  const detail = [found, headroomSentence(evaluated), unstatedNote(evaluation)].filter(Boolean).join(' ');
  return { type: 'verdict', tone: toneOf(evaluation), text: verdictSentence(evaluation), detail };
}

function headlineFigures(evaluation: Evaluation): Headline[] {
  const { links, groups } = evaluation;
  const cells = judgedCells(evaluation);
  const perMember = groups.flatMap(({ perMemberMbps }) => perMemberMbps ?? []);
  const slowest = links.reduce((least, link) => (link.throughputMbps < least.throughputMbps ? link : least), links[0]);
  const missing = sum(cells.map(({ channels, channelsNeeded }) => Math.max(0, channelsNeeded - channels)));
  return [
    ...headlinesOf(evaluation).filter(({ label }) => label !== PRODUCT_FORM),
    ...(links.length > 1 && evaluation.verdict.status !== 'met' && !evaluation.demands.length
      ? [
          {
            ...figure(
              'Slowest link',
              slowest.throughputMbps,
              'Mbit/s',
              'Payload delivered by the link that gets least.',
            ),
            text: `${throughputText({ ...slowest, throughputErrorMbps: null })} Mbit/s`,
          },
        ]
      : []),
    ...(perMember.length
      ? [
          figure(
            'Slowest member',
            rangeOf(perMember)[0],
            'Mbit/s',
            'What each member gets, in the group that gives least.',
          ),
        ]
      : []),
    ...(cells.length
      ? [
          figure(
            'Carried traffic',
            sum(cells.map(({ carriedErlangs }) => carriedErlangs)),
            'Erl',
            'Calls in progress in the busy hour, on average.',
          ),
          figure(
            'Channels to add',
            missing,
            undefined,
            cells.some(overflows)
              ? 'At most: a larger cell also relieves its neighbours.'
              : 'For every cell to meet its target.',
          ),
        ]
      : []),
  ];
}

export interface Conclusion {
  label: string;
  text: string;
}

export function summarySection(evaluated: EvaluatedPlan, findings: Finding[], conclusions: Conclusion[]): Section {
  const headlines = headlineFigures(evaluated.evaluation);
  const traced = tracedRates(evaluated);
  const titled = (text: string, isWanted: number, block: Block): Block[] =>
    isWanted ? [{ type: 'heading', text }, block] : [];
  const entries = conclusions.slice(0, MAX_CONCLUSIONS).map(({ label, text }) => ({ label: shorten(label, 60), text }));
  return {
    title: 'Summary',
    blocks: [
      verdictBlock(evaluated),
      ...switchedOffNote(evaluated.plan).map(paragraph),
      ...(headlines.length ? [{ type: 'headlines' as const, headlines }] : []),
      ...requirementBlocks(evaluated),
      ...titled('What limits the rates', traced.length, { type: 'entries', entries: traced }),
      ...channelRangeNote(evaluated.evaluation.channelRange).map(paragraph),
      ...assumedValuesNote(evaluated.plan, evaluated.evaluation.cells).map(note),
      ...reducedEffortNote(evaluated.evaluation).map(note),
      ...upgradeBlocks(evaluated),
      ...titled('Main findings', findings.length, { type: 'findings', findings }),
      ...titled('Studies and changes', entries.length, { type: 'entries', entries }),
    ],
  };
}
