import { InputError, messageOf } from '../../src/core/input/input-error';
import { listKeyOf, NETWORK_KINDS, recordsOf } from '../../src/core/plan/records';
import type { Plan } from '../../src/core/plan/schema';
import type { ColumnRole, ImportOptions } from '../../src/formats/options';
import type { Imported, ImportSource, Refused } from '../../src/host/api';
import { callHost, fromJson } from '../host/client';
import type { Project } from '../project/project.svelte';
import { nameOf } from './import-command';

export type Destination = 'new' | 'add' | 'replace';

/** What the import dialog shows: the sources as they read with the options chosen so far. */
export class ImportPreview {
  sources: ImportSource[];
  options = $state.raw<ImportOptions>({ interference: 'sinr' });
  destination: Destination;
  outcome = $state.raw<Imported | Refused | null>(null);
  /** The plan that `outcome` was added to. */
  base = $state.raw<Plan | null>(null);
  busy = $state(false);
  private isOvertaken = false;

  constructor(
    sources: ImportSource[],
    private readonly project: Project | undefined,
    destination: Destination,
    options: ImportOptions = {},
  ) {
    this.options = { ...this.options, ...options };
    this.sources = $state.raw(sources);
    this.destination = $state(destination);
    void this.read(true);
  }

  get imported(): Imported | null {
    return this.outcome && 'plan' in this.outcome ? this.outcome : null;
  }

  get refused(): Refused | null {
    return this.outcome && 'refusal' in this.outcome ? this.outcome : null;
  }

  /** An option that is undefined goes back to being detected. */
  choose(change: ImportOptions): void {
    // Columns were chosen among those that the file had when it was read in the old way.
    const reshapes = ['format', 'encoding', 'delimiter', 'sheet', 'headerRow'].some((option) => option in change);
    this.options = { ...this.options, ...(reshapes && { columns: undefined }), ...change };
    if (change.as === 'traffic' || change.as === 'measurements') this.destination = 'add';
    void this.read();
  }

  /** `column` counts from 0, and a role of null leaves it unused. */
  assign(table: string, column: number, role: ColumnRole | null, formerRole: ColumnRole | null): void {
    const others = (this.options.columns ?? []).filter(
      (choice) =>
        choice.table !== table || (choice.role !== role && choice.role !== formerRole && choice.column !== column + 1),
    );
    const freed = formerRole ? [{ table, role: formerRole, column: null }] : [];
    this.choose({ columns: [...others, ...freed, ...(role ? [{ table, role, column: column + 1 }] : [])] });
  }

  sendTo(destination: Destination): void {
    const readsAlike = destination !== 'add' && this.destination !== 'add';
    this.destination = destination;
    if (destination !== 'add' && this.options.as === 'traffic') this.options = { ...this.options, as: undefined };
    if (!readsAlike) void this.read();
  }

  setSources(sources: ImportSource[]): void {
    // Only a table that is a whole file keeps its name when files come and go.
    const columns = this.options.columns?.filter(({ table }) => sources.some((source) => nameOf(source) === table));
    [this.sources, this.options] = [sources, { ...this.options, columns }];
    void this.read();
  }

  /** One reading at a time: changes made meanwhile are taken up together when it ends. */
  private async read(isFirst = false): Promise<void> {
    this.isOvertaken = this.busy;
    if (this.busy) return;
    this.busy = true;
    let [base, outcome] = await this.ask();
    // A whole plan is more often meant to be opened than to be merged into another.
    const isDrawing = outcome.detected.files.some(({ layers }) => layers);
    if (isFirst && base && !isDrawing && !this.isOvertaken && 'plan' in outcome && !outcome.detected.tables.length)
      [this.destination, this.isOvertaken] = ['new', true];
    while (this.isOvertaken) {
      this.isOvertaken = false;
      [base, outcome] = await this.ask();
    }
    [this.base, this.outcome, this.busy] = [base, outcome, false];
  }

  private async ask(): Promise<[Plan | null, Imported | Refused]> {
    const { sources, options, project } = this;
    const base = this.destination === 'add' && project ? project.editor.committed : null;
    const call = (stamp?: string): Promise<Imported | Refused> =>
      callHost('importFiles', { sources, options, stamp }).then(fromJson);
    try {
      return [base, await (base && project ? project.whenStored(call) : call())];
    } catch (error) {
      const ours = error instanceof InputError ? '' : 'This is a fault in Cellwright: ';
      return [
        base,
        { refusal: ours + messageOf(error), detected: this.outcome?.detected ?? { files: [], tables: [] } },
      ];
    }
  }
}

/** What `plan` has beyond `base`, whose records come first in it. */
export function additionsTo(base: Plan | null, plan: Plan): Plan {
  if (!base) return plan;
  const lists = NETWORK_KINDS.map((kind) => [
    listKeyOf(kind),
    recordsOf(plan, kind).slice(recordsOf(base, kind).length),
  ]);
  return { ...plan, ...Object.fromEntries(lists), calculations: [], studies: [] } as Plan;
}
