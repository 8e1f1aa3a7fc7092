import * as z from 'zod';
import { count, field } from '../../input/fields';
import { InputError } from '../../input/input-error';
import type { PlanCell, PlanNode } from '../schema';
import { defineGenerator } from './generator';

const modulo = (value: number, size: number): number => ((value % size) + size) % size;

/** For each cluster size, the channel set of the site at axial coordinates (q, r). */
const REUSE_PATTERNS = {
  '1': () => 0,
  '3': (q: number, r: number) => modulo(q + 2 * r, 3),
  '4': (q: number, r: number) => modulo(q, 2) + 2 * modulo(r, 2),
  '7': (q: number, r: number) => modulo(q + 3 * r, 7),
  '9': (q: number, r: number) => modulo(q, 3) + 3 * modulo(r, 3),
};

const input = z.object({
  rings: field(count(0, 30), {
    label: 'Rings',
    help: 'Around the centre site: one ring makes 7 sites, two make 19.',
  }).default(1),
  radiusM: field(z.number().min(1).max(1e5), {
    label: 'Cell radius',
    unit: 'm',
    help: 'From a site to a corner of its hexagon.',
  }).default(500),
  sectors: field(z.enum(['1', '3', '6']), {
    label: 'Sectors a site',
    choiceLabels: { 1: 'One, all round', 3: 'Three', 6: 'Six' },
  }).default('1'),
  reuse: field(z.enum(['1', '3', '4', '7', '9']), {
    label: 'Reuse pattern',
    help: 'The channels are divided into this many sets. A letter in each name shows the set.',
  }).default('7'),
  channels: field(count(1, 1e6), {
    label: 'Channels in all',
    help: 'Divided among the sets, then among the sectors.',
  }).default(140),
  erlangs: field(z.number().min(0).max(1e6), {
    label: 'Own traffic a cell',
    unit: 'Erl',
    help: 'Leave at 0 where demand areas supply the traffic.',
  }).default(0),
});

export const hexCells = defineGenerator(
  'Hexagonal cells',
  input,
  ({ rings, radiusM, reuse, channels, erlangs, ...rest }) => {
    const sectors = Number(rest.sectors);
    const shares = Number(reuse) * sectors;
    if (channels < shares) throw new InputError('', `${channels} channels cannot be divided among ${shares} cells`);
    const nodes: PlanNode[] = [];
    const cells: PlanCell[] = [];
    for (let r = rings; r >= -rings; r--)
      for (let q = Math.max(-rings, -rings - r); q <= Math.min(rings, rings - r); q++) {
        const [number, set] = [nodes.length + 1, REUSE_PATTERNS[reuse](q, r)];
        nodes.push({ id: `S${number}`, x: Math.sqrt(3) * radiusM * (q + r / 2), y: 1.5 * radiusM * r });
        for (let sector = 0; sector < sectors; sector++) {
          // What does not divide evenly goes to the first sets.
          const extra = Number(set * sectors + sector < channels % shares);
          cells.push({
            id: `C${cells.length + 1}`,
            name: `${String.fromCharCode(65 + set)}${number}${sectors > 1 ? `/${sector + 1}` : ''}`,
            node: `S${number}`,
            channels: Math.floor(channels / shares) + extra,
            offeredErlangs: erlangs,
            radiusM,
            ...(sectors > 1 && { azimuthDeg: (360 * sector) / sectors, beamwidthDeg: 360 / sectors }),
          });
        }
      }
    return { nodes, cells };
  },
);
