import * as z from 'zod';
import { field, lazyObject } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { indexIds } from '../../input/validate';
import { digraphOf, reachable, reversed } from '../../numeric/digraph';
import { sum } from '../../numeric/distribution';
import type { Transition } from '../../numeric/gth';
import { formatNumber, formatPercent, listInWords } from '../../text/format';
import { balanceWeights } from '../chains/balance';
import type { Plot } from '../figures';
import { defineModel } from '../model';
import { moSection, REASON, STABLE } from '../outputs';
import { affordablePoints, curve, evenSteps, markAt } from '../plotting';
import { HOW_LONG_THE_WAIT } from '../questions';
import { erlangC } from '../teletraffic/erlang-formula';
import * as fields from './fields';
import { stationDiagram } from './station-diagram';

/** A utilization that is 1 but for rounding counts as 1. */
const FULL = 1 - 1e-14;
const RESPONSE_TIME = { label: 'Time from entry to exit', unit: 's' };

const station = lazyObject(() => ({
  id: fields.stationId,
  serviceTimeS: field(fields.seconds, { label: 'Service time', unit: 's', help: 'The mean, for one visit.' }),
  servers: fields.servers,
  externalArrivalsPerS: field(z.number().min(0).max(1e30), {
    label: 'Arrivals from outside',
    unit: '1/s',
    help: 'Customers who enter the network at this station.',
  }).default(0),
}));
type Station = z.output<typeof station>;

const input = lazyObject(() => ({
  stations: field(z.array(station).min(1).max(fields.MAX_STATIONS), {
    label: 'Stations',
    help: 'The queues that customers, such as packets or requests, pass through.',
  }),
  routing: field(fields.routing, {
    label: 'Routing',
    help: "Where customers go after each station. What a station's rows leave over exits the network.",
  }).default([]),
}));
type Input = z.output<typeof input>;

interface StationResult {
  id: string;
  arrivalsPerS: number;
  utilization: number | null;
  meanCustomers: number | null;
  responseTimeS: number | null;
}

interface OpenResult {
  stable: boolean;
  overloaded: string[];
  meanCustomers: number | null;
  responseTimeS: number | null;
  stations: StationResult[];
  reason?: string;
}

/** The routes, with one node after the stations for entries and another for exits. */
function flowsOf({ stations, routing }: Input): Transition[] {
  const { routes, leftOver } = fields.readRouting(routing, indexIds('stations', stations));
  const ends = stations.flatMap(({ externalArrivalsPerS }, index): Transition[] => [
    [stations.length, index, externalArrivalsPerS],
    [index, stations.length + 1, leftOver[index]],
  ]);
  return [...routes, ...ends.filter(([, , weight]) => weight > 0)];
}

/** With entry and exit joined into one node, the traffic equations are the balance equations of a chain. */
function arrivalRates(network: Input): number[] {
  const { stations } = network;
  const outside = stations.length;
  const flows = flowsOf(network).map(([from, to, weight]): Transition => [from, Math.min(to, outside), weight]);
  const graph = digraphOf(outside + 1, flows);
  const visited = reachable(graph, [outside]);
  if (visited.length === 1) throw new InputError('stations', 'no station has externalArrivalsPerS above 0');
  const exiting = new Set(reachable(reversed(graph), [outside]));
  const trap = visited.find((index) => !exiting.has(index));
  if (trap !== undefined)
    throw new InputError('routing', `customers at ${JSON.stringify(stations[trap].id)} can never exit`);
  const positions = new Int32Array(outside + 1).fill(-1);
  visited.forEach((index, position) => (positions[index] = position));
  const used = flows.map(([from, to, weight]): Transition => [positions[from], positions[to], weight]);
  const weights = balanceWeights(
    visited.length,
    used.filter(([from]) => from >= 0),
  );
  const rates = stations.map((_, index) => (positions[index] < 0 ? 0 : weights.ratio(positions[index], weights, 0)));
  if (!(sum(rates) < 1e200)) throw new InputError('routing', 'customers practically never exit');
  return rates;
}

function timePerVisit({ serviceTimeS, servers }: Station, arrivalsPerS: number): number {
  if (servers === 'infinite') return serviceTimeS;
  const load = arrivalsPerS * serviceTimeS;
  return serviceTimeS * (1 + erlangC(load, servers).waits / (servers - load));
}

const externalRate = (stations: Station[]): number => sum(stations.map((each) => each.externalArrivalsPerS));

function solve(network: Input): OpenResult {
  const rates = arrivalRates(network);
  const utilizations = network.stations.map(({ serviceTimeS, servers }, index) =>
    servers === 'infinite' ? null : (rates[index] * serviceTimeS) / servers,
  );
  const overloaded = network.stations.filter((_, index) => (utilizations[index] ?? 0) >= FULL).map(({ id }) => id);
  const stable = overloaded.length === 0;
  const stations = network.stations.map((each, index): StationResult => {
    const responseTimeS = stable ? timePerVisit(each, rates[index]) : null;
    const meanCustomers = responseTimeS === null ? null : rates[index] * responseTimeS;
    return { id: each.id, arrivalsPerS: rates[index], utilization: utilizations[index], meanCustomers, responseTimeS };
  });
  if (!stable) {
    const reason = `Work reaches ${listInWords(overloaded)} at least as fast as it can be served, so the queue there grows without limit.`;
    return { stable, overloaded, meanCustomers: null, responseTimeS: null, stations, reason };
  }
  const meanCustomers = sum(stations.map((each) => each.meanCustomers ?? 0));
  return { stable, overloaded, meanCustomers, responseTimeS: meanCustomers / externalRate(network.stations), stations };
}

function responsePlot({ stations }: Input, result: OpenResult): Plot {
  const external = externalRate(stations);
  const busiest = Math.max(...result.stations.map(({ utilization }) => utilization ?? 0));
  const highest = busiest > 0 ? Math.max(0.96 / busiest, Number(result.stable)) : 2;
  const steps = sum(stations.map(({ servers }) => 30 + (servers === 'infinite' ? 0 : 30 * Math.sqrt(servers))));
  const responseAt = (rate: number): number =>
    sum(
      result.stations.map(({ arrivalsPerS }, index) => {
        const visits = arrivalsPerS / external;
        return visits * timePerVisit(stations[index], visits * rate);
      }),
    );
  return {
    type: 'plot',
    title: 'Response time against load',
    x: { label: 'Arrivals from outside', unit: '1/s' },
    y: RESPONSE_TIME,
    series: [curve('Response time', evenSteps(0, highest * external, affordablePoints(steps) || 3), responseAt)],
    marks: markAt(external, result.responseTimeS),
  };
}

export const openNetworkModel = defineModel({
  id: 'open-network',
  title: 'Open queueing network',
  summary: 'Load, queues and end-to-end time in a network that customers enter, pass through and leave.',
  question: HOW_LONG_THE_WAIT,
  method: 'exact',
  assumptions: [
    'Arrivals from outside are Poisson streams, and service times are exponential.',
    'Queues have no limit and are served in order. Each next station is picked at random.',
  ],
  source: `Jackson's theorem; ${moSection('appendix')}`,
  input,
  outputs: {
    stable: STABLE,
    overloaded: { label: 'Overloaded stations' },
    meanCustomers: fields.MEAN_CUSTOMERS,
    responseTimeS: RESPONSE_TIME,
    stations: {
      label: 'Stations',
      columns: {
        id: { label: 'Station' },
        arrivalsPerS: { label: 'Arrivals', unit: '1/s' },
        ...fields.STATION_COLUMNS,
      },
    },
    reason: REASON,
  },
  example: {
    stations: [
      { id: 'radio', serviceTimeS: 0.004, externalArrivalsPerS: 180 },
      { id: 'backhaul', serviceTimeS: 0.01, servers: 'infinite' },
      { id: 'gateway', serviceTimeS: 0.012, servers: 4 },
    ],
    routing: [
      ['radio', 'radio', 0.1],
      ['radio', 'backhaul', 0.9],
      ['backhaul', 'gateway', 1],
    ],
  },
  exampleNote:
    'Packets cross a radio link that has to repeat one in ten, a fixed backhaul delay and a gateway with four cores. The radio, 80% busy, is the bottleneck.',
  solve,
  figures(network, result) {
    const { stations } = result;
    const overloaded = new Set(result.overloaded);
    return [
      stationDiagram({
        stations,
        others: ['In', 'Out'],
        routes: flowsOf(network),
        routeLabel: ([from, , weight]) =>
          from === stations.length ? `${formatNumber(weight)}/s` : formatPercent(weight),
        marked: [...stations.keys()].filter((index) => overloaded.has(stations[index].id)),
        caption: `Arrows show the share of customers who take them.${result.stable ? '' : ' Marked stations are overloaded.'}`,
      }),
      responsePlot(network, result),
    ];
  },
});
