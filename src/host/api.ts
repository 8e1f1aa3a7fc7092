import type { StudyRun } from '../core/analysis/studies/run';
import type { PlanDiff } from '../core/plan/diff';
import type { Plan } from '../core/plan/schema';
import type { GeoPoint } from '../core/plan/geography';
import type { GridName } from '../formats/grids/grids';
import type { Detected, Imported, Refused } from '../formats/import';
import type { ExportFormat, ExportOptions, ImportOptions } from '../formats/options';
import type { FORMAT_INFO } from '../formats/registry';
import type { MapInfo, TileId, TileReply } from '../report/base-map/tiles';
import type { ReportFormat, ReportOptions } from '../report/options';
import type { FileTrouble } from '../store/trouble';
import type { VersionInfo, VersionTotals } from '../store/version-info';
import type { MapChoice } from './base-map/choice';

export type { Detected, FileTrouble, GridName, Imported, MapChoice, Refused, VersionInfo, VersionTotals };

/** A file chosen in a native dialog, or one that the page has read itself. */
export type ImportSource = { path: string } | { name: string; base64: string };

export interface ExportedFile {
  /** The content, unless it was written to a path. */
  base64?: string;
  warnings: string[];
}

/** JSON text that holds a `Value`. */
export type JsonOf<Value> = string & { readonly holds?: Value };

export type FilePurpose = 'open' | 'import' | 'save' | 'report' | 'export' | 'base-map';

export interface ProjectState {
  /** Null for a project that has not been given a file yet. It is stored all the same. */
  path: string | null;
  /** Names this project at this revision. A change must quote it, so that two pages never overwrite each other. */
  stamp: string;
  plan: Plan;
  versions: VersionInfo[];
  readOnly: boolean;
  /** Fields of the user's own that an older project now shows under another name. */
  warnings?: string[];
}

export interface ProjectCheck {
  /** Null while the file holds what the page last stored. */
  trouble: FileTrouble | null;
  readOnly: boolean;
  /** With any that others have added. Absent once another page has closed the project. */
  versions?: VersionInfo[];
}

export interface RecentProject {
  path: string;
  name: string;
  untitled: boolean;
  /** An edited draft that was still open when its program ended. */
  interrupted: boolean;
  changedAt: string;
}

export interface HostStatus {
  /** The folder that a browser may use; null in the desktop window, which has native dialogs. */
  folder: string | null;
  project: ProjectState | null;
  recent: RecentProject[];
  formats: typeof FORMAT_INFO;
}

export interface BaseMapState {
  choice: MapChoice | null;
  /** Of the chosen map, or else why it cannot be opened. */
  info?: MapInfo;
  problem?: string;
  /** What this user has chosen before, for any project. */
  recent: MapChoice[];
}

export interface ReportOrder {
  stamp: string;
  /** The name of a version. */
  compareWith?: string;
  options?: ReportOptions;
  /** The page runs the studies, since it can show their progress. */
  studyRuns?: StudyRun[];
  path?: string;
}

/** The arguments and the result of each call. The desktop window and the loopback server carry the same calls. */
interface Calls {
  status: [object, HostStatus];
  /** Desktop only: shows a native dialog. Choosing a path is what lets the page use it. */
  chooseFile: [{ purpose: FilePurpose; suggestedName?: string }, string | null];
  /** Desktop only: a native dialog for one or more files to import. */
  chooseImports: [object, string[]];
  /** Browser only: the files in the served folder. */
  listFiles: [object, string[]];
  createProject: [{ plan: Plan }, ProjectState];
  /** A plan file opens as an untitled project. */
  openProject: [{ path: string }, ProjectState];
  closeProject: [object, null];
  checkProject: [{ stamp: string }, ProjectCheck];
  /** The stamp may be out of date here and in `saveProjectAs`: these are the ways on for a page that fell behind. */
  reloadProject: [{ stamp: string }, ProjectState];
  /** Writes the versions, and `plan` or else the stored working copy. */
  saveProjectAs: [{ stamp: string; path: string; plan?: Plan }, ProjectState];
  applyDiff: [{ stamp: string; diff: PlanDiff }, { stamp: string }];
  saveVersion: [{ stamp: string; name: string; note: string; totals?: VersionTotals }, VersionInfo[]];
  readVersion: [{ stamp: string; name: string }, Plan];
  /** The plan in another file, to compare with. The open project stays open. */
  readPlan: [{ path: string }, Plan];
  restoreVersion: [{ stamp: string; name: string }, ProjectState];
  /** Changes nothing. With a stamp, the result is the open plan with the import added to it. */
  importFiles: [{ sources: ImportSource[]; options: ImportOptions; stamp?: string }, JsonOf<Imported | Refused>];
  /** Coordinate systems by name, country or code. */
  searchGrids: [{ query: string; near?: GeoPoint }, GridName[]];
  exportFile: [{ stamp: string; format: ExportFormat; options: ExportOptions; path?: string }, JsonOf<ExportedFile>];
  /** The stamp may be of any revision in the three calls of the base map. Reports and exported drawings show that map. */
  baseMap: [{ stamp: string }, BaseMapState];
  chooseBaseMap: [{ stamp: string; choice: MapChoice | null }, BaseMapState];
  /** In base64. */
  readMapTiles: [{ stamp: string; tiles: TileId[] }, TileReply<string>[]];
  /** Returns the HTML, and writes it to `path` if one is given. */
  makeReport: [ReportOrder, string];
  exportReport: [ReportOrder & { format: ReportFormat }, ExportedFile];
}

export type HostMethod = keyof Calls;
export type ArgumentsOf<Method extends HostMethod> = Calls[Method][0];
export type ResultOf<Method extends HostMethod> = Calls[Method][1];

/** `input` is the user's to mend; `internal` is our fault. */
export type HostReply<Value = unknown> =
  { ok: true; value: Value } | { ok: false; fault: 'input' | 'internal'; message: string };

export interface MenuItem {
  id: string;
  label: string;
  shortcut?: string;
  enabled: boolean;
}

/** Sections are separated by a rule. */
export interface MenuModel {
  label: string;
  sections: MenuItem[][];
}

/** What the preload script gives the page, as `window.cellwright`. */
export interface DesktopBridge {
  /** Arguments given as JSON text get their reply as JSON text, which the main process only has to pass on. */
  call(method: string, args: unknown): Promise<HostReply | JsonOf<HostReply>>;
  setMenus(menus: MenuModel[]): void;
  onCommand(run: (id: string) => void): void;
  /** The window closes once `finish` resolves; false means some edits could not be stored. */
  onClosing(finish: () => Promise<boolean>): void;
}
