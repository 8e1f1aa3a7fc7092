/** Hands out ids. A repeat gets a suffix, but never one that makes it the id of a row still to come. */
export class IdPool {
  private readonly taken: Set<string>;
  private readonly reserved: Set<string>;
  private readonly nextSuffix = new Map<string, number>();

  constructor(existing: readonly { id: string }[], wanted: Iterable<string> = []) {
    this.taken = new Set(existing.map(({ id }) => id));
    this.reserved = new Set(wanted);
  }

  /** For an id that the source states. */
  claim(id: string): string {
    if (this.taken.has(id)) return this.invent(id);
    this.taken.add(id);
    return id;
  }

  /** For an id of our own making. */
  invent(wanted: string): string {
    const stem = wanted.slice(0, 450);
    let [id, suffix] = [stem, this.nextSuffix.get(stem) ?? 2];
    while (this.taken.has(id) || this.reserved.has(id)) id = `${stem}-${suffix++}`;
    if (id !== stem) this.nextSuffix.set(stem, suffix);
    this.taken.add(id);
    return id;
  }
}
