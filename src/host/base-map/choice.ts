import * as z from 'zod';
import { InputError } from '../../core/input/input-error';
import { MAX_ZOOM, type TileId } from '../../report/base-map/tiles';

export const mapChoiceSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('archive'),
    path: z
      .string()
      .min(1)
      .max(4096)
      .regex(/^[^\0]*$/, 'must not hold a NUL character'),
  }),
  z.object({
    type: z.literal('server'),
    address: z.string().max(2000),
    attribution: z.string().max(300),
    maxZoom: z.int().min(0).max(MAX_ZOOM).optional(),
  }),
]);
/** Which map a user has put under a plan. It is never part of the plan. */
export type MapChoice = z.infer<typeof mapChoiceSchema>;
export type ServerChoice = MapChoice & { type: 'server' };

/** Plain data, so that a thread can open the same map. */
export interface MapLocation {
  choice: MapChoice;
  dataFolder: string;
}

/** With the placeholders of Leaflet's templates. */
export function tileUrl(address: string, { z, x, y }: TileId): URL {
  const values: Partial<Record<string, string | number>> = { z, x, y, '-y': 2 ** z - 1 - y, s: 'a', r: '' };
  return new URL(
    address.trim().replace(/\{(-?\w+)\}/g, (whole, name: string) => String(values[name.toLowerCase()] ?? whole)),
  );
}

/** The server's name and port, if the choice is usable. No message repeats the address, which may hold a key. */
export function serverOf({ address, attribution }: ServerChoice): string {
  const refuse = (reason: string): never => {
    throw new InputError('tile address', reason);
  };
  if (!/^https?:\/\//i.test(address.trim())) refuse('must start with https:// or http://');
  if (![/\{z\}/i, /\{x\}/i, /\{-?y\}/i].every((placeholder) => placeholder.test(address)))
    refuse('must hold {z}, {x} and {y}, as in https://tiles.example.org/{z}/{x}/{y}.png');
  const [unknown] = /\{(?!(?:[zxysr]|-y)\})\w{1,20}\}/i.exec(address) ?? [];
  if (unknown) refuse(`put the value itself in place of ${unknown}`);
  let hosts: string[] = [];
  try {
    hosts = [
      { z: 0, x: 0, y: 0 },
      { z: 2, x: 1, y: 1 },
    ].map((tile) => tileUrl(address, tile).host);
  } catch {
    refuse('is not a valid address');
  }
  if (hosts[0] !== hosts[1]) refuse("must have {z}, {x} and {y} after the server's name");
  if (!attribution.trim())
    throw new InputError('attribution', 'give the credit that the provider of the tiles asks for');
  return hosts[0];
}
