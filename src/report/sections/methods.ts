import type { Evaluation, Method } from '../../core/analysis/results';
import { CELL_MODEL_NAMES } from '../../core/plan/cell-schema';
import { PROTOCOL_NAMES } from '../../core/plan/group-schema';
import { capitalize, formatPercent, formatQuantity } from '../../core/text/format';
import type { Table } from '../../core/text/table';
import type { Block, Section } from '../blocks';

/** One number in the tables, and how it came about. */
interface Obtained {
  result: string;
  model: string;
  method: Method;
  /** A 95% half-width, where sampling gives one. */
  error?: number | null;
  unit?: string;
}

const ERRORS: Record<Method, string> = {
  exact: 'None within the model',
  approximate: 'See the assumptions',
  simulated: 'See the assumptions',
};

function listObtained({ links, cells, areas, backhauls, demands, groups, productForm }: Evaluation): Obtained[] {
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
    ...links.map(({ throughputMethod: method, throughputErrorMbps: error, converged }) => ({
      result: 'Link throughput',
      model:
        (method === 'simulated' ? 'Sampled or simulated contention' : 'Overheads, collisions and hidden senders') +
        (converged ? '' : ', not converged'),
      method,
      error,
      unit: 'Mbit/s',
    })),
    ...demands.map(({ method }) => ({ result: 'End-to-end rate', model: 'Max-min shares of the air', method })),
    ...cells.map(({ model, method }) => ({ result: 'Cell blocking', model: CELL_MODEL_NAMES[model], method })),
    ...areas.map((): Obtained => ({
      result: 'Traffic of an area',
      model: 'Nearest covering cell',
      method: 'approximate',
    })),
    ...backhauls.map((): Obtained => ({ result: 'Backhaul blocking', model: 'Reduced load', method: 'approximate' })),
    ...groups.map(({ protocol, method }) => ({ result: 'Group capacity', model: PROTOCOL_NAMES[protocol], method })),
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
    rows: [...kinds.values()].map(({ result, count, model, method, error, unit }) => {
      const size = unit === '%' ? formatPercent(error, 2) : formatQuantity(error, unit, 2);
      return {
        subject: result,
        values: [
          result,
          count,
          model,
          capitalize(method),
          error ? `Up to ± ${size}, at 95% confidence` : ERRORS[method],
        ],
      };
    }),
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
