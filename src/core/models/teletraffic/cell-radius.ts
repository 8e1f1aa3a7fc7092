import * as z from 'zod';
import { field, lazyObject } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { defineModel } from '../model';
import { moSection } from '../outputs';
import { curve, evenSteps } from '../plotting';
import { HOW_LARGE_A_CELL } from '../questions';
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
  summary: 'The largest cell whose channels can serve the calls made within it.',
  question: HOW_LARGE_A_CELL,
  method: 'exact',
  assumptions: [
    fields.POISSON_CALLS,
    fields.BLOCKED_CALLS_LEAVE,
    'Traffic is spread evenly. This is the limit that traffic sets, not the radio range.',
  ],
  source: moSection('section 3.3'),
  input: lazyObject(() => ({
    callsPerHourPerKm2: field(z.number().gt(0).max(1e12), {
      label: 'Call density',
      unit: 'calls/h/km²',
      help: 'Calls started in the busy hour, for each square kilometre.',
    }),
    holdingTimeS: fields.holdingTimeS,
    channels: fields.channelsFrom(1),
    targetBlocking: fields.targetBlocking,
    shape: field(z.enum(['circle', 'hexagon']), {
      label: 'Shape',
      help: "A hexagon's radius runs from its centre to a corner.",
      choiceLabels: { circle: 'Circle', hexagon: 'Hexagon' },
    }).default('circle'),
    radiusKm: field(z.number().min(0).max(1e6), {
      label: 'Radius to check',
      unit: 'km',
      help: 'Also give the traffic and blocking of a cell this large.',
    }).optional(),
  })),
  outputs: {
    maxLoad: { label: 'Most traffic', unit: 'Erl' },
    maxAreaKm2: { label: 'Largest area', unit: 'km²' },
    maxRadiusKm: { label: 'Largest radius', unit: 'km' },
    loadAtRadius: { label: 'Traffic at that radius', unit: 'Erl' },
    blockingAtRadius: { label: 'Blocking at that radius', unit: '%' },
  },
  example: { callsPerHourPerKm2: 400, holdingTimeS: 90, channels: 29, targetBlocking: 0.02, shape: 'hexagon' },
  exampleNote:
    'A suburb with 10 erlangs a square kilometre, covered by hexagonal cells of 29 channels. At 2% blocking their radius can be 900 m.',
  solve({ callsPerHourPerKm2, holdingTimeS, channels, targetBlocking, shape, radiusKm }): CellSize {
    const erlangsPerKm2 = (callsPerHourPerKm2 * holdingTimeS) / 3600;
    if (erlangsPerKm2 < 1e-200)
      throw new InputError('callsPerHourPerKm2', 'gives practically no traffic with this holding time');
    const maxLoad = loadForTarget(channels, targetBlocking);
    const maxAreaKm2 = maxLoad / erlangsPerKm2;
    const limits = { maxLoad, maxAreaKm2, maxRadiusKm: Math.sqrt(maxAreaKm2 / AREA_OF_UNIT_RADIUS[shape]) };
    if (radiusKm === undefined) return limits;
    const loadAtRadius = erlangsPerKm2 * AREA_OF_UNIT_RADIUS[shape] * radiusKm ** 2;
    return { ...limits, loadAtRadius, blockingAtRadius: erlangB(loadAtRadius, channels).blocked };
  },
  figures({ channels, targetBlocking, radiusKm = 0 }, { maxLoad, maxRadiusKm, blockingAtRadius }) {
    const blockingAt = (radius: number): number => erlangB(maxLoad * (radius / maxRadiusKm) ** 2, channels).blocked;
    return [
      {
        type: 'plot',
        title: 'Blocking against radius',
        x: { label: 'Radius', unit: 'km' },
        y: fields.BLOCKING,
        series: [curve('Blocked', evenSteps(0, Math.max(1.3 * maxRadiusKm, 1.1 * radiusKm)), blockingAt)],
        marks: [
          { x: maxRadiusKm, y: targetBlocking, label: 'Largest radius' },
          ...(blockingAtRadius === undefined ? [] : [{ x: radiusKm, y: blockingAtRadius, label: 'Radius checked' }]),
        ],
        guide: { y: targetBlocking, label: 'Target' },
      },
    ];
  },
});
