import * as z from 'zod';
import { count, field, identifier, lazyObject } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { indexIds } from '../../input/validate';
import { digraphOf, unreachablePair } from '../../numeric/digraph';
import { sum } from '../../numeric/distribution';
import type { Transition } from '../../numeric/gth';
import { balanceWeights } from '../chains/balance';
import type { ClosedSystem } from './closed-system';
import * as fields from './fields';

const SHORTEST_CYCLE_S = 1e-200;
const MAX_CLASSES = 100;

const amount = z.number().min(0).max(1e30);
const byClass = z.union([amount, z.array(amount).max(MAX_CLASSES)]);
const population = count(0, 1e9);
const thinkTimeS = field(fields.seconds, {
  label: 'Think time',
  unit: 's',
  help: 'The mean time that a customer spends away from the stations in each cycle.',
}).default(0);

const station = lazyObject(() => ({
  id: fields.stationId,
  serviceTimeS: field(byClass, {
    label: 'Service time',
    unit: 's',
    help: 'The mean for one visit. With classes, one number for all or one for each, such as 0.02, 0.05.',
  }),
  visits: field(byClass, {
    label: 'Visits',
    help: 'The mean in one cycle. With classes, one number for all or one for each, such as 1, 0. Routing replaces it.',
  }).default(1),
  servers: fields.servers,
}));

const customerClass = lazyObject(() => ({
  id: field(identifier, { label: 'Class', help: 'Any name for a kind of customer.' }),
  population: field(population, { label: 'Customers', help: 'How many of this class circulate.' }),
  thinkTimeS,
}));

export const closedInput = lazyObject(() => ({
  stations: field(z.array(station).min(1).max(fields.MAX_STATIONS), {
    label: 'Stations',
    help: 'The queues that customers visit in each cycle.',
  }),
  population: field(population, {
    label: 'Customers',
    help: 'How many circulate, such as users or the packets of a window. Give this or classes.',
  }).optional(),
  thinkTimeS,
  routing: field(fields.routing, {
    label: 'Routing',
    help: "Instead of visits, for one class. Each station's rows sum to 100%. A cycle is one visit to the first station.",
  }).optional(),
  classes: field(z.array(customerClass).max(MAX_CLASSES), {
    label: 'Classes',
    help: 'Kinds of customer that differ in their times or visits. Customers keep their class.',
  }).optional(),
}));
export type ClosedInput = z.output<typeof closedInput>;

export interface ClosedNetwork extends ClosedSystem {
  /** By station, then class. */
  visits: number[][];
  routes: Transition[];
}

function routedVisits({ stations, routing = [] }: ClosedInput): { routes: Transition[]; visits: number[] | null } {
  const positions = indexIds('stations', stations);
  if (routing.length === 0) return { routes: [], visits: null };
  const { routes, leftOver } = fields.readRouting(routing, positions);
  const name = (index: number): string => JSON.stringify(stations[index].id);
  const leaky = leftOver.findIndex((share) => share > 0);
  if (leaky >= 0)
    throw new InputError(
      'routing',
      `the shares out of ${name(leaky)} sum to ${Number((1 - leftOver[leaky]).toPrecision(12))}, not 1`,
    );
  const apart = unreachablePair(digraphOf(stations.length, routes));
  if (apart) throw new InputError('routing', `customers at ${name(apart[0])} never get to ${name(apart[1])}`);
  const weights = balanceWeights(stations.length, routes);
  const visits = stations.map((_, index) => weights.ratio(index, weights, 0));
  if (!(sum(visits) < 1e200)) throw new InputError('routing', `customers practically never return to ${name(0)}`);
  return { routes, visits };
}

function classesOf({
  population,
  thinkTimeS,
  routing = [],
  classes = [],
}: ClosedInput): z.output<typeof customerClass>[] {
  if ((population === undefined) === (classes.length === 0))
    throw new InputError('population', 'give exactly one of population and classes');
  if (population !== undefined) return [{ id: '', population, thinkTimeS }];
  if (routing.length > 0) throw new InputError('routing', 'is for one class; give each class its visits instead');
  if (thinkTimeS > 0) throw new InputError('thinkTimeS', 'is for one class; give each class its own instead');
  indexIds('classes', classes);
  return classes;
}

export function readClosedNetwork(input: ClosedInput): ClosedNetwork {
  const classes = classesOf(input);
  const forEachClass = (value: number | number[], place: string): number[] => {
    if (typeof value === 'number') return classes.map(() => value);
    if (value.length === classes.length) return value;
    throw new InputError(
      place,
      `must be one number${input.classes?.length ? `, or ${classes.length} for the classes` : ''}`,
    );
  };
  const routed = routedVisits(input);
  const visits = input.stations.map((each, index) =>
    forEachClass(routed.visits?.[index] ?? each.visits, `stations[${index}].visits`),
  );
  const stations = input.stations.map(({ serviceTimeS, servers }, index) => ({
    demands: forEachClass(serviceTimeS, `stations[${index}].serviceTimeS`).map((time, k) => time * visits[index][k]),
    servers: fields.serverCount(servers),
  }));
  classes.forEach(({ id, population, thinkTimeS }, k) => {
    if (population > 0 && thinkTimeS + sum(stations.map(({ demands }) => demands[k])) < SHORTEST_CYCLE_S)
      throw new InputError(
        'stations',
        `a cycle${id && ` of ${JSON.stringify(id)}`} takes no time, so its throughput has no limit`,
      );
  });
  return {
    populations: classes.map((each) => each.population),
    thinkTimes: classes.map((each) => each.thinkTimeS),
    stations,
    visits,
    routes: routed.routes,
  };
}
