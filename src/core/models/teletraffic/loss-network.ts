import * as z from 'zod';
import { field, identifier, lazyObject } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { indexIds } from '../../input/validate';
import { charge } from '../../numeric/work-budget';
import { sum } from '../../numeric/distribution';
import { formatNumber, formatPercent } from '../../text/format';
import { drawDiagram } from '../diagrams';
import { defineModel } from '../model';
import { CONVERGED, WARNING } from '../outputs';
import { barPlot } from '../plotting';
import { HOW_MANY_BLOCKED } from '../questions';
import { erlangB } from './erlang-formula';
import * as fields from './fields';

const TOLERANCE = 1e-13;
const MAX_STEPS = 2e7;
/** Counting every resource of every route. */
const MAX_FULL_STEPS = 3e9;
const MIN_SWEEPS = 5;

const resource = lazyObject(() => ({
  id: field(identifier, { label: 'Resource', help: 'Any name for a pool of channels, such as a sector or a trunk.' }),
  channels: fields.channelsFrom(1),
}));
const route = lazyObject(() => ({
  id: field(identifier, { label: 'Route', help: 'Any name for a stream of calls.' }),
  load: fields.load,
  uses: field(z.array(identifier), {
    label: 'Resources used',
    help: 'The names of all that a call needs, such as north, backhaul.',
  }),
}));
type Route = z.infer<typeof route>;

interface Pool {
  channels: number;
  calls: { load: number; path: Pool[] }[];
  load: number;
  blocking: number;
  logAccepted: number;
}

function pathOf({ uses }: Route, place: string, pools: Map<string, Pool>): Pool[] {
  const seen = new Set<string>();
  return uses.map((id, position) => {
    const pool = pools.get(id);
    if (!pool) throw new InputError(`${place}.uses[${position}]`, `unknown resource ${JSON.stringify(id)}`);
    if (seen.add(id).size <= position)
      throw new InputError(`${place}.uses[${position}]`, `${JSON.stringify(id)} is repeated`);
    return pool;
  });
}

function logAcceptedAlong(path: Pool[], except?: Pool): number {
  return path.reduce((total, pool) => (pool === except ? total : total + pool.logAccepted), 0);
}

/** Updates one pool at a time, since updating all at once can cycle for ever. Returns whether it settled. */
function findFixedPoint(pools: Pool[]): boolean {
  const stepsPerSweep = sum(pools.map((pool) => Math.sqrt(pool.channels) + pool.calls.length));
  const fullSteps = sum(
    pools.map(({ channels, calls }) => 30 + 3 * Math.sqrt(channels) + sum(calls.map(({ path }) => 8 + path.length))),
  );
  if (MIN_SWEEPS * fullSteps > MAX_FULL_STEPS)
    throw new InputError(
      'routes',
      `they take ${formatNumber(fullSteps)} steps a round, over the limit of ${formatNumber(MAX_FULL_STEPS / MIN_SWEEPS)}; use fewer or shorter routes`,
    );
  const sweeps = Math.min(Math.max(1000, MAX_STEPS / stepsPerSweep), MAX_FULL_STEPS / fullSteps);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    charge(fullSteps);
    let settled = true;
    for (const pool of pools) {
      const load = sum(pool.calls.map((call) => call.load * Math.exp(logAcceptedAlong(call.path, pool))));
      settled &&= Math.abs(load - pool.load) <= TOLERANCE * load;
      const { blocked, accepted } = erlangB(load, pool.channels);
      pool.load = load;
      pool.blocking = blocked;
      pool.logAccepted = blocked < 0.5 ? Math.log1p(-blocked) : Math.log(accepted);
    }
    if (settled) return true;
  }
  return false;
}

export const lossNetworkModel = defineModel({
  id: 'loss-network',
  title: 'Blocking across shared resources',
  summary: 'End-to-end blocking of calls that each need a channel on several resources at once.',
  question: HOW_MANY_BLOCKED,
  method: 'approximate',
  assumptions: [
    fields.POISSON_CALLS,
    'A call holds one channel on each resource it uses.',
    'Resources are taken to block independently, which overstates blocking where they carry mostly the same calls.',
  ],
  source: 'The Erlang fixed point (reduced-load approximation)',
  input: lazyObject(() => ({
    resources: field(z.array(resource).min(1).max(100_000), { label: 'Resources', help: 'The pools of channels.' }),
    routes: field(z.array(route).max(100_000), {
      label: 'Routes',
      help: 'The streams of calls, and what each one passes through.',
    }),
  })),
  outputs: {
    resources: {
      label: 'Resources',
      columns: {
        id: { label: 'Resource' },
        load: { label: 'Thinned traffic', unit: 'Erl' },
        blocking: fields.BLOCKING,
      },
    },
    routes: {
      label: 'Routes',
      columns: { id: { label: 'Route' }, blocking: fields.BLOCKING, carried: fields.CARRIED },
    },
    carried: fields.CARRIED,
    converged: CONVERGED,
    warning: WARNING,
  },
  example: {
    resources: [
      { id: 'north', channels: 20 },
      { id: 'south', channels: 15 },
      { id: 'backhaul', channels: 28 },
    ],
    routes: [
      { id: 'from north', load: 14, uses: ['north', 'backhaul'] },
      { id: 'from south', load: 9, uses: ['south', 'backhaul'] },
    ],
  },
  exampleNote:
    'Two sectors share one backhaul of 28 channels. The backhaul, not the radio, causes most of their blocking.',
  solve({ resources, routes }) {
    indexIds('resources', resources);
    indexIds('routes', routes);
    const pools = new Map<string, Pool>(
      resources.map(({ id, channels }) => [id, { channels, calls: [], load: 0, blocking: 0, logAccepted: 0 }]),
    );
    const calls = routes.map((each, index) => ({ ...each, path: pathOf(each, `routes[${index}]`, pools) }));
    for (const call of calls) for (const pool of call.path) pool.calls.push(call);
    const converged = findFixedPoint([...pools.values()]);
    const routeResults = calls.map(({ id, load, path }) => {
      const logAccepted = logAcceptedAlong(path);
      return { id, blocking: Math.abs(Math.expm1(logAccepted)), carried: load * Math.exp(logAccepted) };
    });
    return {
      resources: [...pools].map(([id, { load, blocking }]) => ({ id, load, blocking })),
      routes: routeResults,
      carried: sum(routeResults.map(({ carried }) => carried)),
      converged,
      ...(!converged && {
        warning: 'The iteration had not settled when it was stopped, so the last digits may be wrong.',
      }),
    };
  },
  figures({ routes }, result) {
    const positions = indexIds('resources', result.resources);
    const nodes = [...result.resources, ...result.routes];
    const bars = result.routes.map(({ id, blocking }): [string, number] => [id, blocking]);
    return [
      drawDiagram({
        title: 'Routes and resources',
        caption: 'Both show their blocking. Arrows lead from each route to the resources that it uses.',
        noun: 'node',
        weights: nodes.map(({ blocking }) => blocking),
        node: (index) => ({ label: nodes[index].id, note: formatPercent(nodes[index].blocking) }),
        edges: routes.flatMap(({ uses }, index) =>
          uses.map((id): [number, number] => [positions.size + index, positions.get(id) ?? 0]),
        ),
        edge: () => ({}),
      }),
      ...(bars.length ? [barPlot('Blocking of each route', 'Route', fields.BLOCKING, bars)] : []),
    ];
  },
});
