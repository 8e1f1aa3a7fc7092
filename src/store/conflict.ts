import { InputError } from '../core/input/input-error';
import { diffPlans, isEmptyDiff } from '../core/plan/diff';
import type { Snapshot } from './snapshot';

export class Conflict extends InputError {
  constructor(
    path: string,
    readonly kind: 'changed' | 'replaced',
    /** The state of the file in which it was found. */
    readonly fileState: string,
  ) {
    super(path, `another window or program has ${kind} this project since it was opened`);
  }
}

/** Null if the file, found as `now`, still holds all of `ours`, and at most more versions. */
export function conflictBetween(path: string, ours: Snapshot, now: Snapshot): Conflict | null {
  const keepsVersions = ours.versions.every(
    ({ name, savedAt }, index) => now.versions.at(index)?.name === name && now.versions[index].savedAt === savedAt,
  );
  const edits = now.working.revision - ours.working.revision;
  if (keepsVersions && edits === 0 && isEmptyDiff(diffPlans(ours.working.plan, now.working.plan))) return null;
  const wentOn = keepsVersions && edits > 0 && now.mark.identity === ours.mark.identity;
  return new Conflict(path, wentOn ? 'changed' : 'replaced', now.mark.state);
}
