/** What holds for all the access points and users of a plan. */
import * as z from 'zod';
import { count, field, lazyObject } from '../input/fields';
import type { Band } from '../radio/bands';

const otherNetworks = (band: Band): z.ZodOptional<z.ZodNumber> =>
  field(z.number().min(0).max(0.95), {
    label: `Other networks, ${band} GHz`,
    unit: '%',
    help: "The share of the air that other people's networks take on each channel.",
  }).optional();

export const wlanSchema = lazyObject(() => ({
  otherShare24: otherNetworks('2.4'),
  otherShare5: otherNetworks('5'),
  otherShare6: otherNetworks('6'),
  ssids: field(count(0, 16), { label: 'SSIDs', help: 'Each radio sends ten beacons a second for each.' }).optional(),
  beaconRateMbps: field(z.number().min(1).max(54), {
    label: 'Beacon rate',
    unit: 'Mbit/s',
    help: 'The lowest basic rate. Rates under 6 exist only at 2.4 GHz.',
  }).optional(),
  deviceLossDb: field(z.number().min(-20).max(40), {
    label: 'Device loss',
    unit: 'dB',
    help: 'What the antenna of a phone and the body of its user lose, against an ideal antenna.',
  }).optional(),
}));
export type WlanSettings = z.infer<typeof wlanSchema>;

export const WLAN_DEFAULTS: Required<WlanSettings> = {
  otherShare24: 0,
  otherShare5: 0,
  otherShare6: 0,
  ssids: 3,
  beaconRateMbps: 6,
  deviceLossDb: 6,
};

export const OTHER_SHARE_KEYS = { '2.4': 'otherShare24', '5': 'otherShare5', '6': 'otherShare6' } as const;

export function wlanOf({ wlan }: { wlan?: WlanSettings }): Required<WlanSettings> {
  return { ...WLAN_DEFAULTS, ...wlan };
}
