import { Option } from 'commander';
import { resolve } from 'node:path';
import { InputError } from '../core/input/input-error';
import { serverOf, type MapLocation } from '../host/base-map/choice';
import { defaultDataFolder } from '../host/user-data';

export interface BaseMapFlags {
  baseMap?: string;
  attribution?: string;
}

export const baseMapOption = (): Option =>
  new Option('--base-map <archive>', 'a map under the drawings: a PMTiles or MBTiles file, or an XYZ tile address');
export const attributionOption = (): Option => new Option('--attribution <text>', 'the credit for a tile address');

/** Only the flag chooses a map, so that a command does the same for everyone. */
export function baseMapOf({ baseMap, attribution }: BaseMapFlags): MapLocation | undefined {
  const isAddress = baseMap !== undefined && /^[a-z]{2,}:\/\//i.test(baseMap);
  if (attribution !== undefined && !isAddress)
    throw new InputError('--attribution', 'is only for a tile address; an archive has its own');
  if (baseMap === undefined) return undefined;
  const dataFolder = defaultDataFolder();
  if (!isAddress) return { choice: { type: 'archive', path: resolve(baseMap) }, dataFolder };
  if (!attribution)
    throw new InputError('--attribution', 'is needed with a tile address: the credit that its provider asks for');
  const choice = { type: 'server', address: baseMap, attribution } as const;
  serverOf(choice);
  return { choice, dataFolder };
}
