import * as z from 'zod';
import { field } from '../../input/fields';
import { defineModel } from '../model';
import { erlangB, loadForTarget } from './erlang-formula';
import * as fields from './fields';

const AREA_OF_UNIT_RADIUS = { circle: Math.PI, hexagon: 1.5 * Math.sqrt(3) };

interface CellSize {
  maxLoad: number;
  maxAreaKm2: number;
  maxRadiusKm: number;
  loadAtRadius?: number;
  blockingAtRadius?: number;
}

export const cellRadiusModel = defineModel({
  id: 'cell-radius',
  title: 'Cell radius for a traffic density',
  question: fields.HOW_LARGE_A_CELL,
  method: 'exact',
  assumptions: [
    fields.POISSON_CALLS,
    fields.BLOCKED_CALLS_LEAVE,
    'Traffic is spread evenly. This is the limit that traffic sets, not the radio range.',
  ],
  source: 'Mo, Performance Modeling of Communication Networks with Markov Chains (2010), section 3.3',
  input: z.object({
    callsPerHourPerKm2: field(z.number().gt(0).max(1e12), { label: 'Call density', unit: 'calls/h/km²' }),
    holdingTimeS: fields.holdingTimeS,
    channels: fields.channelsFrom(1),
    targetBlocking: fields.targetBlocking,
    shape: field(z.enum(['circle', 'hexagon']), {
      label: 'Shape',
      help: "A hexagon's radius runs from its centre to a corner.",
      choiceLabels: { circle: 'Circle', hexagon: 'Hexagon' },
    }).default('circle'),
    radiusKm: field(z.number().min(0).max(1e6), { label: 'Radius to check', unit: 'km' }).optional(),
  }),
  outputs: {
    maxLoad: { label: 'Most traffic', unit: 'Erl' },
    maxAreaKm2: { label: 'Largest area', unit: 'km²' },
    maxRadiusKm: { label: 'Largest radius', unit: 'km' },
    loadAtRadius: { label: 'Traffic at that radius', unit: 'Erl' },
    blockingAtRadius: { label: 'Blocking at that radius', unit: '%' },
  },
  example: { callsPerHourPerKm2: 400, holdingTimeS: 90, channels: 29, targetBlocking: 0.02, shape: 'hexagon' },
  solve({ callsPerHourPerKm2, holdingTimeS, channels, targetBlocking, shape, radiusKm }): CellSize {
    const erlangsPerKm2 = (callsPerHourPerKm2 * holdingTimeS) / 3600;
    const maxLoad = loadForTarget(channels, targetBlocking);
    const maxAreaKm2 = maxLoad / erlangsPerKm2;
    const limits = { maxLoad, maxAreaKm2, maxRadiusKm: Math.sqrt(maxAreaKm2 / AREA_OF_UNIT_RADIUS[shape]) };
    if (radiusKm === undefined) return limits;
    const loadAtRadius = erlangsPerKm2 * AREA_OF_UNIT_RADIUS[shape] * radiusKm ** 2;
    return { ...limits, loadAtRadius, blockingAtRadius: erlangB(loadAtRadius, channels).blocked };
  },
});
