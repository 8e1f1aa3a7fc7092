/** The verdict in words, the same in the window, the terminal and the report. */
import { labelFor, nounOf } from '../../plan/records';
import { formatNumber, formatPercent, formatQuantity, listInWords, plural, withNoun } from '../../text/format';
import type { EvaluatedPlan } from '../compare';
import type { Evaluation } from '../results';
import { growthSentence } from './growth-tables';
import type { Headroom, LoadStatus, Verdict } from '../verdict/types';

/** `neutral`: nothing is known to be wrong, and nothing is known to be right. */
export type Tone = 'good' | 'neutral' | 'warning' | 'error';

export const LOAD_TITLES: Record<LoadStatus, string> = { met: 'Met', unmet: 'Not met', uncertain: 'Cannot say' };

export const STATUS_TITLES: Record<Verdict['status'], string> = {
  met: 'Load carried',
  unmet: 'Load not carried',
  uncertain: 'Cannot say',
  unstated: 'No load stated',
};

/** Less room than this is within the error of the Wi-Fi model, and of most forecasts. */
const LITTLE_GROWTH = 0.1;
/** A bracket whose ends are within this factor reads as one figure. */
const NARROW = 1.05;

type Bracket = Pick<Headroom, 'growth' | 'maxGrowth'>;

const isNarrow = ({ growth, maxGrowth }: Bracket): boolean => 1 + maxGrowth <= NARROW * (1 + growth);
export const isHopeless = ({ growth, maxGrowth }: Bracket): boolean => growth <= -1 && maxGrowth <= 0;

/** Two digits, since the limit is known to 2% at best. */
function percent(growth: number): string {
  const size = Math.abs(growth);
  return size < 0.01 ? `${formatNumber(Math.round(1000 * size) / 10)}%` : formatPercent(Number(size.toPrecision(2)));
}

export function growthText(growth: number): string {
  return `${growth < 0 ? '−' : growth > 0 ? '+' : ''}${percent(growth)}`;
}

/** "+40%", "−57%", or "+20% to +150%" where the limit is only bracketed. */
export function headroomText(headroom: Bracket): string {
  if (isHopeless(headroom)) return 'None';
  return isNarrow(headroom)
    ? growthText(headroom.growth)
    : `${growthText(headroom.growth)} to ${growthText(headroom.maxGrowth)}`;
}

function roomSentence({ plan, evaluation: { verdict } }: EvaluatedPlan): string {
  const { headroom, status } = verdict;
  if (!headroom || status === 'uncertain') return '';
  const { growth, maxGrowth, method, limitedBy } = headroom;
  const first = withNoun(nounOf(limitedBy.kind), labelFor(plan, limitedBy.kind, limitedBy.id));
  const about = method === 'exact' ? '' : 'about ';
  if (maxGrowth < -0.99 && isHopeless(headroom)) return `A lighter load would not be enough for ${first}.`;
  if (isHopeless(headroom)) return '';
  if (status === 'unmet')
    return `To be carried, every load must fall by ${isNarrow(headroom) ? about : 'at most '}${percent(growth)}.`;
  if (isNarrow(headroom)) return `Every load can grow by ${about}${percent(growth)}; then ${first} fails first.`;
  return `The loads can grow by between ${percent(growth)} and ${percent(maxGrowth)}; the method cannot place the limit more closely.`;
}

/** How far the load can grow or must fall, what fails first, and when. Empty where that is not known. */
export function headroomSentence(evaluated: EvaluatedPlan): string {
  return `${roomSentence(evaluated)} ${growthSentence(evaluated)}`.trim();
}

export function toneOf({ verdict: { status, headroom }, findings }: Evaluation): Tone {
  const has = (wanted: string): boolean => findings.some(({ severity }) => severity === wanted);
  if (status === 'unmet' || has('error')) return 'error';
  if (has('warning')) return 'warning';
  if (status !== 'met') return 'neutral';
  return headroom && headroom.maxGrowth < LITTLE_GROWTH ? 'warning' : 'good';
}

function shortfallSentence({ verdict: { loads }, totals }: Evaluation): string {
  const [offered, delivered] = [totals.offeredMbps, totals.deliveredMbps].map((mbps) => formatNumber(mbps));
  const short = loads.filter(({ unmet }) => unmet);
  if (offered !== delivered && short.some(({ unit }) => unit === 'Mbit/s'))
    return `The load is not carried: ${totals.deliveredMbps < 0.001 ? 'none' : delivered} of the ${offered} Mbit/s offered is delivered.`;
  const counts = short.map(({ noun, met, unmet, uncertain }) =>
    met + uncertain ? `${formatNumber(unmet)} of ${plural(met + unmet + uncertain, noun)}` : plural(unmet, noun),
  );
  return `The load is not carried by ${listInWords(counts, counts.length)}.`;
}

function carriedSentence({ verdict: { loads, headroom }, totals, userAreas }: Evaluation): string {
  // An area may be allowed to leave some of its users uncovered.
  const part =
    userAreas.some(({ coveredShare }) => coveredShare < 1) &&
    formatNumber(totals.deliveredMbps) !== formatNumber(totals.offeredMbps)
      ? `${formatNumber(totals.deliveredMbps)} of the`
      : 'all';
  const spare = headroom && headroom.maxGrowth < LITTLE_GROWTH ? ', with little to spare' : '';
  const facts = [
    totals.offeredMbps > 0 && `${part} ${formatQuantity(totals.offeredMbps, 'Mbit/s')} offered is delivered`,
    userAreas.length > 0 && 'every user area has its coverage',
    loads.some(({ noun }) => noun === 'cell') && 'every cell meets its blocking target',
  ].filter((fact) => fact !== false);
  return `The load is carried${spare}: ${listInWords(facts)}.`;
}

/** Is the traffic asked for carried? One sentence. */
export function verdictSentence(evaluation: Evaluation): string {
  const { status, items } = evaluation.verdict;
  if (status === 'unmet') return shortfallSentence(evaluation);
  if (status === 'met') return carriedSentence(evaluation);
  if (status === 'unstated') return 'No load is stated, so there is no saying whether the capacity is enough.';
  const doubts = [...new Set(items.flatMap(({ doubt }) => doubt ?? []))];
  return `Cannot say whether the load is carried: ${doubts.join('; ')}.`;
}

/** What a verdict leaves unjudged. */
export function unstatedNote({ verdict, links, demands, groups }: Evaluation): string {
  // Under demands, links are only the way there.
  const open = demands.length
    ? { noun: 'demand', count: demands.filter(({ wantedMbps }) => wantedMbps === null).length }
    : { noun: 'link', count: links.filter(({ offeredMbps }) => offeredMbps === null).length };
  const counts = [open, { noun: 'group', count: groups.filter(({ offeredMbps }) => offeredMbps === null).length }]
    .filter(({ count }) => count)
    .map(({ noun, count }) => plural(count, noun));
  if (!counts.length) return '';
  return verdict.status === 'unstated'
    ? `The figures show the most that ${listInWords(counts)} can get. Enter the traffic needed to have it judged.`
    : `Not judged, for want of a stated load: ${listInWords(counts)}.`;
}

/** The whole verdict: whether the load is carried, with how much to spare, and what is not judged. */
export function verdictSentences(evaluated: EvaluatedPlan): string[] {
  const { evaluation } = evaluated;
  return [verdictSentence(evaluation), headroomSentence(evaluated), unstatedNote(evaluation)].filter(Boolean);
}
