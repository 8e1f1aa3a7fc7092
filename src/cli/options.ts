import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option } from 'commander';
import { parseDecimal } from '../core/input/validate';

export interface JsonFlag {
  json?: boolean;
}

export interface VersionFlag {
  version?: string;
}

export const PLAN_OR_PROJECT = 'a plan file (.json) or a project (.cellwright)';

export const jsonOption = (): Option => new Option('--json', 'print one JSON document, at full precision');
export const versionOption = (): Option =>
  new Option('--version <name>', "use this saved version instead of the project's working copy");
export const jobsOption = (): Option =>
  new Option('--jobs <number>', 'how many cores to use')
    .argParser(wholeNumber(1, 256))
    .default(availableParallelism(), 'all');

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text);
    if (value !== undefined && Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

/** Text that is no number is passed on, for validation to name the fault. */
export const numberOrText = (text: string): number | string => parseDecimal(text) ?? text;

/** 0.02 or 2%. Anything else is passed on likewise. */
export function fraction(text: string): number | string {
  return (text.endsWith('%') ? parseDecimal(`${text.slice(0, -1).trim()}e-2`) : parseDecimal(text)) ?? text;
}

/** An option whose value is one of the keys of `labels`. */
export function choice(flags: string, help: string, labels: object): Option {
  return new Option(flags, help).choices(Object.keys(labels));
}
