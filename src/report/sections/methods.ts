import { growthText } from '../../core/analysis/present/verdict-text';
import type { Evaluation, Method } from '../../core/analysis/results';
import { CELL_MODEL_NAMES } from '../../core/plan/cell-schema';
import { PROTOCOL_NAMES } from '../../core/plan/group-schema';
import { capitalize, formatQuantity } from '../../core/text/format';
import type { Table } from '../../core/text/table';
import type { Block, Section } from '../blocks';

/** With more of either, areas are divided along fewer lines. */
const FINE = { cells: 400, areas: 50 };

/** One number in the tables, and how it came about. */
interface Obtained {
  result: string;
  model: string;
  method: Method;
  /** A 95% half-width, where sampling gives one. */
  error?: number | null;
  unit?: string;
  /** What is known of the error of an approximation. */
  bias?: string;
}

function errorText({ method, error, unit, bias = 'Not known; see the assumptions' }: Obtained): string {
  if (error) return `Up to ± ${formatQuantity(error, unit, 2)}, at 95% confidence`;
  return method === 'exact' ? 'None within the model' : bias;
}

function listObtained({
  links,
  cells,
  areas,
  backhauls,
  demands,
  groups,
  productForm,
  userAreas,
  verdict,
}: Evaluation): Obtained[] {
  const contention = productForm.holds
    ? 'Contention graph, in product form'
    : 'Contention graph, with one-way blocking';
  return [
    ...links.map(({ method, airtimeError }) => ({
      result: 'Link airtime',
      model: contention,
      method,
      error: airtimeError,
      unit: '%',
    })),
    ...links.map(
      ({ throughputMethod: method, throughputErrorMbps: error, converged, reducedEffort, bestRateMbps }) => ({
        result: 'Link throughput',
        model:
          (method === 'simulated' ? 'Sampled or simulated contention' : 'Overheads, collisions and hidden senders') +
          (converged ? '' : ', not converged') +
          (reducedEffort ? ', at reduced effort' : ''),
        method,
        error,
        unit: 'Mbit/s',
        bias:
          bestRateMbps === undefined
            ? 'Against ns-3 with real signal levels, 1 to 14% of what a link delivers alone on average, and up to 80% for single links'
            : 'Against ns-3 with real signal levels, 0.5 to 7% of what a link delivers alone on average, and over twofold for about one link in 25',
      }),
    ),
    ...demands.map(({ method, allBusyMbps }) => ({
      result: 'End-to-end rate',
      model: allBusyMbps === undefined ? 'Max-min shares of the air' : 'Max-min fair rates in the contention model',
      method,
      bias:
        allBusyMbps !== undefined
          ? 'Against ns-3 on small trees, 3% on average and 10% at worst with simulated trials; 12% and 36% without'
          : 'An upper bound. Among hidden senders it can be nearly four times too high',
    })),
    ...userAreas.map((): Obtained => ({
      result: 'Coverage and load of a user area',
      model: 'Path loss, and contention among groups of users',
      method: 'approximate',
      bias: 'Checked against simulation, not against real users. Signal needs a survey to confirm it',
    })),
    ...cells.map(({ model, method }) => ({ result: 'Cell blocking', model: CELL_MODEL_NAMES[model], method })),
    ...areas.map((): Obtained => ({
      result: 'Traffic of an area',
      model: 'Nearest covering cell',
      method: 'approximate',
      bias:
        cells.length > FINE.cells || areas.length > FINE.areas
          ? 'Under 1% for most cells; more for the smallest'
          : 'Within 0.03% where closed forms can check it',
    })),
    ...backhauls.map((): Obtained => ({
      result: 'Backhaul blocking',
      model: 'Erlang fixed point',
      method: 'approximate',
      bias: 'Somewhat too high',
    })),
    ...groups.map(({ protocol, method }) => ({ result: 'Group capacity', model: PROTOCOL_NAMES[protocol], method })),
    ...(verdict.headroom ? [verdict.headroom] : []).map(({ method, growth, maxGrowth }) => ({
      result: 'Headroom',
      model: 'All loads scaled together',
      method,
      bias: `${growth < maxGrowth ? `Between ${growthText(growth)} and ${growthText(maxGrowth)} in the model, beside` : 'That of'} the errors above`,
    })),
  ];
}

function exactnessTable(evaluation: Evaluation): Table {
  const kinds = new Map<string, Obtained & { count: number; error: number }>();
  for (const each of listObtained(evaluation)) {
    const key = [each.result, each.model, each.method].join();
    const { count, error } = kinds.get(key) ?? { count: 0, error: 0 };
    kinds.set(key, { ...each, count: count + 1, error: Math.max(error, each.error ?? 0) });
  }
  return {
    title: 'How each result was obtained',
    columns: [
      { label: 'Result' },
      { label: 'Items', numeric: true },
      { label: 'Model' },
      { label: 'Method' },
      { label: 'Error' },
    ],
    rows: [...kinds.values()].map((kind) => ({
      subject: kind,
      values: [kind.result, kind.count, kind.model, capitalize(kind.method), errorText(kind)],
    })),
  };
}

export function methodSection(evaluation: Evaluation): Section {
  const table = exactnessTable(evaluation);
  const assumptions: Block[] = [
    { type: 'heading', text: 'Assumptions' },
    { type: 'list', items: evaluation.assumptions },
  ];
  return {
    title: 'Methods and assumptions',
    blocks: [
      ...(table.rows.length ? [{ type: 'table' as const, table, titled: true }] : []),
      ...(evaluation.assumptions.length ? assumptions : []),
    ],
  };
}
