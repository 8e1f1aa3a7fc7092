import * as z from 'zod';
import { count, field, identifier, lazyObject } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { BANDS } from '../../radio/bands';
import { assumed, enabled, itemName, onFloor, vertex } from '../item-fields';
import { belongsTo, vertices, type Kind } from './kind';

const load = z.number().min(0).max(1e5);

export const userTrafficSchema = lazyObject(() => ({
  downMbps: field(load, {
    label: 'Download, each',
    unit: 'Mbit/s',
    help: 'What the application receives, as a mean over the busy hour. Headers and acknowledgements are added.',
  }).optional(),
  upMbps: field(load, { label: 'Upload, each', unit: 'Mbit/s' }).optional(),
  transport: field(z.enum(['tcp', 'udp']), {
    label: 'Transport',
    help: 'TCP and QUIC send acknowledgements the other way. Calls do not.',
    choiceLabels: { tcp: 'TCP or QUIC', udp: 'UDP (calls)' },
  }).optional(),
  packetBytes: field(count(100, 1500), { label: 'Packet', unit: 'bytes', help: 'With its IP header.' }).optional(),
  burstPackets: field(count(1, 16), {
    label: 'Burst',
    unit: 'packets',
    help: 'Packets that arrive together, and so share one transmission. Lone packets take far more air.',
  }).optional(),
}));

export const userDeviceSchema = lazyObject(() => ({
  bands: field(z.array(z.enum(BANDS)).min(1).max(BANDS.length), { label: 'Bands' }).optional(),
  standard: field(z.enum(['802.11n', '802.11ac', '802.11ax']), {
    label: 'Standard',
    choiceLabels: {
      '802.11n': '802.11n (Wi-Fi 4)',
      '802.11ac': '802.11ac (Wi-Fi 5)',
      '802.11ax': '802.11ax (Wi-Fi 6)',
    },
  }).optional(),
  streams: field(count(1, 4), { label: 'Spatial streams' }).optional(),
  maxWidthMhz: field(count(20, 160), { label: 'Widest channel', unit: 'MHz' }).optional(),
  txPowerDbm: field(z.number().min(-20).max(30), { label: 'Transmit power', unit: 'dBm' }).optional(),
}));

/** Wi-Fi users with one kind of device and traffic, spread evenly over a polygon. Areas may overlap. */
export const userAreaSchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  enabled,
  assumed,
  corners: field(z.array(vertex).min(3).max(1000), { label: 'Corners' }),
  floor: onFloor,
  users: field(z.number().min(0).max(1e6), {
    label: 'Users',
    help: 'Those who are active in the busy hour.',
  }).optional(),
  ...userTrafficSchema.shape,
  minSignalDbm: field(z.number().min(-95).max(-20), {
    label: 'Signal needed',
    unit: 'dBm',
    help: 'As the device reads it. A place with less is not covered, and its users are not served.',
  }).optional(),
  minCoveredShare: field(z.number().gt(0).max(1), {
    label: 'Coverage needed',
    unit: '%',
    help: 'The share of the area that must have that signal.',
  }).optional(),
  ...userDeviceSchema.shape,
  bandPreference: field(z.enum(['balanced', 'highest', 'strongest']), {
    label: 'Band preference',
    help: 'Among the bands that cover a place. With the first two, 2.4 GHz is used only where nothing else does.',
    choiceLabels: { balanced: '5 and 6 GHz evenly', highest: 'The highest band', strongest: 'The strongest signal' },
  }).optional(),
}));
export type PlanUserArea = z.infer<typeof userAreaSchema>;
export type UserTraffic = Required<z.infer<typeof userTrafficSchema>>;
export type UserDevice = Required<z.infer<typeof userDeviceSchema>>;
/** What the users of an area are like, with every default filled in. */
export type UserProfile = UserTraffic &
  UserDevice &
  Required<Pick<PlanUserArea, 'users' | 'minSignalDbm' | 'minCoveredShare' | 'bandPreference'>>;

export const USER_DEFAULTS: UserProfile = {
  users: 0,
  downMbps: 0,
  upMbps: 0,
  transport: 'tcp',
  packetBytes: 1500,
  // TCP's initial window (RFC 6928), and about one frame of a video at 3 Mbit/s.
  burstPackets: 10,
  minSignalDbm: -67,
  minCoveredShare: 0.99,
  bands: [...BANDS],
  standard: '802.11ax',
  streams: 2,
  maxWidthMhz: 160,
  txPowerDbm: 15,
  bandPreference: 'balanced',
};

/** Without an area, the default device. */
export function userProfileOf(area: Partial<PlanUserArea> = {}): UserProfile {
  const entries = Object.entries(USER_DEFAULTS).map(([key, value]) => [key, area[key as keyof UserProfile] ?? value]);
  return Object.fromEntries(entries) as UserProfile;
}

export function isCovered(
  { minCoveredShare = USER_DEFAULTS.minCoveredShare }: PlanUserArea,
  coveredShare: number,
): boolean {
  return coveredShare >= minCoveredShare - 1e-9;
}

function checkOutline({ corners }: PlanUserArea): void {
  const [x0, y0] = corners[0];
  const [x1, y1] = corners.find(([x, y]) => x !== x0 || y !== y0) ?? corners[0];
  if (corners.every(([x, y]) => (x1 - x0) * (y - y0) === (y1 - y0) * (x - x0)))
    throw new InputError('corners', 'they all lie on one line, so the area has no room for users');
}

export const userAreaKind: Kind<typeof userAreaSchema, 'userAreas'> = {
  list: 'userAreas',
  schema: userAreaSchema,
  maxRecords: 5000,
  since: 3,
  references: { floor: belongsTo('floor') },
  geometry: vertices('area', 'corners'),
  check: checkOutline,
};
