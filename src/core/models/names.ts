import { InputError } from '../input/input-error';

/** The position of a name that the input must have listed. */
export function positionOf(positions: ReadonlyMap<string, number>, name: string, noun: string, place: string): number {
  const position = positions.get(name);
  if (position === undefined) throw new InputError(place, `unknown ${noun} ${JSON.stringify(name)}`);
  return position;
}

/** Numbers names in order of first mention. */
export class Numbering {
  readonly names: string[] = [];
  readonly positions = new Map<string, number>();

  of(name: string): number {
    const position = this.positions.get(name) ?? this.names.push(name) - 1;
    this.positions.set(name, position);
    return position;
  }
}
