/** A fault in what the user gave us, as opposed to a bug. Its message reads "place: cause". */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly place: string,
    readonly reason: string,
  ) {
    super(place ? `${place}: ${reason}` : reason);
  }

  /** The same fault, located inside a wider place such as a file. */
  within(outer: string): InputError {
    return this.reworded(this.reason, this.place ? `${outer}: ${this.place}` : outer);
  }

  reworded(reason: string, place = ''): InputError {
    return new InputError(place, reason);
  }
}

/** The refusal of a valid plan that is too much work or takes too much memory. */
export class OverLimitError extends InputError {
  override reworded(reason: string, place = ''): InputError {
    return new OverLimitError(place, reason);
  }
}

/** Runs `work`, adding `place` to any input error it raises. */
export function locateErrors<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? error.within(place) : error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The result of `work`, or undefined if its input is at fault. */
export function unlessInputError<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
