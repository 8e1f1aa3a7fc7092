import type * as z from 'zod';
import { imageKind, presetKind } from '../accessory-schemas';
import { cellKind } from '../cell-schema';
import { groupKind } from '../group-schema';
import { studyKind } from '../study-schema';
import { areaKind, backhaulKind, demandKind } from '../traffic-schemas';
import { antennaPatternKind } from './antenna-pattern';
import { attenuationAreaKind } from './attenuation-area';
import { calculationKind } from './calculation';
import { floorKind } from './floor';
import type { Kind } from './kind';
import { linkKind } from './link';
import { measurementKind } from './measurement';
import { noMountAreaKind } from './no-mount-area';
import { nodeKind } from './node';
import { radioKind } from './radio';
import { trunkKind } from './trunk';
import { userAreaKind } from './user-area';
import { wallKind } from './wall';

/** Every plan has the lists of these, even if empty, as programs that use the library expect. Add none here. */
export const ALWAYS_LISTED = {
  node: nodeKind,
  link: linkKind,
  cell: cellKind,
  group: groupKind,
  area: areaKind,
  backhaul: backhaulKind,
  demand: demandKind,
  calculation: calculationKind,
  study: studyKind,
  preset: presetKind,
  image: imageKind,
};

/** One line a kind. A plan has the list of a kind that is added here only while it has such records. */
export const KINDS = {
  ...ALWAYS_LISTED,
  floor: floorKind,
  wall: wallKind,
  attenuationArea: attenuationAreaKind,
  antennaPattern: antennaPatternKind,
  radio: radioKind,
  userArea: userAreaKind,
  trunk: trunkKind,
  measurement: measurementKind,
  noMountArea: noMountAreaKind,
};

export type RecordKind = keyof typeof KINDS;
export type RecordTypes = { [Key in RecordKind]: z.output<(typeof KINDS)[Key]['schema']> };
export type PlanRecord = RecordTypes[RecordKind];
/** The parts of the network itself: what can be selected and switched off. */
export type NetworkKind = { [Key in RecordKind]: 'enabled' extends keyof RecordTypes[Key] ? Key : never }[RecordKind];

export const RECORD_KINDS = Object.keys(KINDS) as RecordKind[];
export const isNetworkKind = (kind: RecordKind): kind is NetworkKind => 'enabled' in KINDS[kind].schema.shape;
/** Listed, since asking the schemas would build them all at every start. The type keeps the list complete. */
const OUTSIDE_NETWORK: Record<Exclude<RecordKind, NetworkKind>, true> = {
  calculation: true,
  study: true,
  preset: true,
  image: true,
  floor: true,
  antennaPattern: true,
};
export const NETWORK_KINDS = RECORD_KINDS.filter((kind): kind is NetworkKind => !(kind in OUTSIDE_NETWORK));

/** A kind's definition, for code that treats all kinds alike. */
export function kindOf(kind: RecordKind): Kind<z.ZodObject<Record<string, z.ZodType>>, string, PlanRecord> {
  return KINDS[kind] as ReturnType<typeof kindOf>;
}

/** The kind that a file names, in whatever letter case. */
export const kindNamed = (name: string): RecordKind | undefined =>
  RECORD_KINDS.find((kind) => kind.toLowerCase() === name.toLowerCase());

const inWords = (key: string): string => key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
export const nounOf = (kind: RecordKind): string => kindOf(kind).nouns?.[0] ?? inWords(kind);
export const pluralOf = (kind: RecordKind): string => kindOf(kind).nouns?.[1] ?? inWords(kindOf(kind).list);
