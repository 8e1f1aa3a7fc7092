import { Option } from 'commander';
import { InputError } from '../core/input/input-error';
import { validate } from '../core/input/validate';
import { CARRIER_PRESETS, mergeCarriers, withSystem } from '../core/plan/carriers';
import { carriers, type Carriers } from '../core/plan/cell-schema';
import { updateSettings } from '../core/plan/edits';
import type { Plan } from '../core/plan/schema';
import { choice, numberOrText } from './options';

export interface CarrierFlags {
  carriers?: keyof typeof CARRIER_PRESETS;
  step?: number;
  signalling?: number;
  minCarriers?: number;
  maxCarriers?: number;
}

const FLAGS: Record<string, string> = { step: '--step', signalling: '--signalling', max: '--max-carriers' };

export function carrierOptions(): Option[] {
  const numeric = (flags: string, help: string): Option => new Option(flags, help).argParser(numberOrText);
  return [
    choice('--carriers <system>', 'the step and the signalling channels of this system', CARRIER_PRESETS),
    numeric('--step <channels>', 'channels a carrier, signalling included'),
    numeric('--signalling <channels>', 'channels set aside in each cell'),
    numeric('--min-carriers <count>', 'the fewest that a cell is given'),
    numeric('--max-carriers <count>', 'the most that a cell can have'),
  ].map((option) => option.helpGroup("For cells, in place of the plan's carriers:"));
}

/** The plan with the carriers that the flags state, and the other flags. */
export function takeCarrierFlags<Flags extends CarrierFlags>(
  plan: Plan,
  { carriers: system, step, signalling, minCarriers: min, maxCarriers: max, ...others }: Flags,
): [Plan, Omit<Flags, keyof CarrierFlags>] {
  const stated = Object.entries({ step, signalling, min, max }).filter(([, value]) => value !== undefined);
  if (!system && !stated.length) return [plan, others];
  let own: Carriers | undefined;
  try {
    own = validate(carriers, Object.fromEntries(stated));
  } catch (error) {
    throw error instanceof InputError ? new InputError(FLAGS[error.place] ?? '--min-carriers', error.reason) : error;
  }
  const base = system ? withSystem(plan.carriers, system) : plan.carriers;
  return [updateSettings(plan, { carriers: mergeCarriers(base, own) }), others];
}
