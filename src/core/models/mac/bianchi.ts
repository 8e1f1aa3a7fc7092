import * as z from 'zod';
import { count, field, lazyObject } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { defineModel } from '../model';
import { curve, logSteps, markAt, rounded, wholeSteps } from '../plotting';
import { HOW_MUCH_CARRIED } from '../questions';
import * as fields from './fields';
import { slotShares } from './saturated-dcf';

const RTS_BYTES = 20;
const CTS_OR_ACK_BYTES = 14;
const MAX_STATIONS = 1e9;

const microseconds = (label: string, help: string): z.ZodNumber =>
  field(z.number().min(0).max(1e12), { label, unit: 'µs', help });
const bitRate = (label: string, help: string): z.ZodNumber =>
  field(z.number().min(1e-12).max(1e12), { label, unit: 'Mbit/s', help });
const bytes = (label: string, help: string): z.ZodNumber => field(count(0, 1e12), { label, unit: 'bytes', help });
const window = (label: string, help: string): z.ZodNumber => field(count(1, 1e12), { label, unit: 'slots', help });
const exchangeTime = (label: string): z.ZodNumber =>
  field(z.number().gt(0).max(1e12), {
    label,
    unit: 'µs',
    help: 'Replaces the computed time, for instance to count symbol rounding, EIFS or the ACK timeout.',
  });

const input = lazyObject(() => ({
  stations: field(count(1, MAX_STATIONS), { label: 'Stations', help: 'Senders that always have a frame waiting.' }),
  rtsCts: field(z.boolean(), {
    label: 'RTS/CTS',
    help: 'Reserve the channel before each frame, so that only a short RTS can collide.',
  }).default(false),
  cwMin: window('Smallest contention window', "A first attempt's backoff is drawn from 0 to this.").default(31),
  cwMax: window('Largest contention window', 'The window doubles after each collision, up to this.').default(1023),
  retryLimit: field(count(0, 1e12), {
    label: 'Retry limit',
    help: 'Retries before a frame is dropped. Leave empty for no limit.',
  }).optional(),
  payloadBytes: bytes('Payload', 'The part of a frame that counts as throughput.').default(1500),
  macHeaderBytes: bytes('MAC header', 'With the checksum; sent at the data rate.').default(28),
  rateMbps: bitRate('Data rate', 'The bit rate of data frames.').default(11),
  controlRateMbps: bitRate('Control rate', 'The bit rate of RTS, CTS and ACK frames.').default(1),
  phyHeaderUs: microseconds('Preamble and PHY header', 'Precedes every frame.').default(192),
  slotUs: microseconds('Slot time', 'One step of the backoff counter.').default(20),
  sifsUs: microseconds('SIFS', 'The gap between the frames of one exchange.').default(10),
  difsUs: microseconds('DIFS', 'The idle time after an exchange before counting resumes.').default(50),
  propagationUs: microseconds('Propagation delay', 'One way; 1 µs is 300 m.').default(1),
  successTimeUs: exchangeTime('Time of a success').optional(),
  collisionTimeUs: exchangeTime('Time of a collision').optional(),
}));
type Cell = z.output<typeof input>;

interface Saturation {
  attemptProbability: number;
  collisionProbability: number;
  dropProbability: number;
  successTimeUs: number;
  collisionTimeUs: number;
  throughputMbps: number;
  perStationMbps: number;
  efficiency: number;
}

function exchangeTimes(cell: Cell): { successTimeUs: number; collisionTimeUs: number } {
  const { phyHeaderUs, sifsUs, difsUs, propagationUs, rtsCts } = cell;
  const data = phyHeaderUs + (8 * (cell.macHeaderBytes + cell.payloadBytes)) / cell.rateMbps + propagationUs;
  const control = (size: number): number => phyHeaderUs + (8 * size) / cell.controlRateMbps + propagationUs;
  const handshake = rtsCts ? control(RTS_BYTES) + control(CTS_OR_ACK_BYTES) + 2 * sifsUs : 0;
  return {
    successTimeUs: cell.successTimeUs ?? handshake + data + sifsUs + control(CTS_OR_ACK_BYTES) + difsUs,
    collisionTimeUs: cell.collisionTimeUs ?? (rtsCts ? control(RTS_BYTES) : data) + difsUs,
  };
}

function solve(cell: Cell): Saturation {
  if (cell.cwMax < cell.cwMin)
    throw new InputError('cwMax', `must be at least cwMin, ${cell.cwMin}, not ${cell.cwMax}`);
  const { idle, success, collision, ...chances } = slotShares(cell.stations, cell);
  const times = exchangeTimes(cell);
  const meanSlotUs = idle * cell.slotUs + success * times.successTimeUs + collision * times.collisionTimeUs;
  const bits = 8 * cell.payloadBytes * success;
  const throughputMbps = bits && bits / meanSlotUs;
  return {
    ...chances,
    ...times,
    throughputMbps,
    perStationMbps: throughputMbps / cell.stations,
    efficiency: throughputMbps / cell.rateMbps,
  };
}

export const bianchiModel = defineModel({
  id: 'bianchi',
  title: "Wi-Fi in one room, Bianchi's model",
  summary: 'Throughput and collisions of saturated 802.11 stations that all hear each other.',
  question: HOW_MUCH_CARRIED,
  method: 'approximate',
  assumptions: [
    fields.ONE_DOMAIN,
    'Every attempt collides with the same chance, whatever its backoff stage. Nothing else is lost.',
    'There is no symbol rounding, EIFS or ACK timeout, unless the two exchange times are given. The defaults are 802.11b.',
  ],
  source: 'Bianchi, IEEE Journal on Selected Areas in Communications 18(3), 2000',
  input,
  outputs: {
    throughputMbps: fields.THROUGHPUT,
    perStationMbps: { label: 'Throughput of a station', unit: 'Mbit/s' },
    efficiency: { label: 'Share of the data rate', unit: '%' },
    attemptProbability: { label: 'Chance of sending in a slot', unit: '%' },
    collisionProbability: { label: 'Attempts that collide', unit: '%' },
    dropProbability: { label: 'Frames dropped', unit: '%' },
    successTimeUs: { label: 'Time of a success', unit: 'µs' },
    collisionTimeUs: { label: 'Time of a collision', unit: 'µs' },
  },
  example: { stations: 10 },
  exampleNote:
    'Ten busy 802.11b laptops in one room. Overheads and collisions leave a little over half of the 11 Mbit/s, and RTS/CTS pays only with many more stations.',
  solve,
  figures(cell, { throughputMbps }) {
    const max = Math.min(MAX_STATIONS, Math.max(50, 2 * cell.stations));
    const stations = max > 200 ? rounded(logSteps(1, max)) : wholeSteps(1, max, 50);
    // Given exchange times belong to one access method, so the other cannot be drawn.
    const timesGiven = cell.successTimeUs !== undefined || cell.collisionTimeUs !== undefined;
    return [
      {
        type: 'plot',
        title: 'Throughput against stations',
        x: { label: 'Stations', log: max > 200 },
        y: fields.THROUGHPUT,
        series: (timesGiven ? [cell.rtsCts] : [cell.rtsCts, !cell.rtsCts]).map((rtsCts, position) =>
          curve(
            rtsCts ? 'RTS/CTS' : 'Basic access',
            stations,
            (n) => solve({ ...cell, rtsCts, stations: n }).throughputMbps,
            position ? 'dashed' : 'line',
          ),
        ),
        marks: markAt(cell.stations, throughputMbps),
      },
    ];
  },
});
