import { InputError } from '../../core/input/input-error';
import { originOf } from '../../core/plan/geography';
import type { TileId, TileReply, TileSource } from '../../report/base-map/tiles';
import type { BaseMapState, ProjectState } from '../api';
import type { FileAccess } from '../file-access';
import type { OpenProject } from '../open-project';
import { serverOf, type MapChoice, type MapLocation } from './choice';
import { MapChoices } from './choices';

export interface ProjectMapsOptions {
  access: FileAccess;
  dataFolder: string;
  /** Asks the user, where the page cannot answer for them, whether tiles may be fetched from this server. */
  allowServer?(name: string): Promise<boolean>;
}

/** The readers load on first use. An archive is opened for each read, so one that was moved or replaced is noticed. */
const open = async (location: MapLocation): Promise<TileSource> => (await import('./open-map')).openMap(location);

/** The base map of one window's project. */
export class ProjectMaps {
  private readonly choices: MapChoices;
  private choice: MapChoice | null = null;
  /** The files that the open project goes by: its own, and any plan file that it was made from. */
  private paths: string[] = [];

  constructor(
    private readonly options: ProjectMapsOptions,
    private readonly project: OpenProject,
  ) {
    this.choices = new MapChoices(options.dataFolder);
  }

  get location(): MapLocation | undefined {
    return this.choice ? { choice: this.choice, dataFolder: this.options.dataFolder } : undefined;
  }

  /** Call once a project is open, with the file that was asked for. */
  opened(state: ProjectState, path?: string): ProjectState {
    const file = this.project.fileAt(state.stamp);
    this.paths = [...new Set([path ?? file.path, file.path])];
    const choice = this.choices.of(this.paths[0], originOf(file.plan));
    this.choice = choice && this.mayUse(choice) ? choice : null;
    if (this.choice && this.paths.length > 1) this.remember();
    return state;
  }

  /** Call once the project has gone on in another file. */
  savedAs(state: ProjectState): ProjectState {
    this.paths = [this.project.fileAt(state.stamp).path];
    this.remember();
    return state;
  }

  async state(stamp: string): Promise<BaseMapState> {
    this.project.checkIsOpen(stamp);
    const state = { choice: this.choice, recent: this.recent() };
    try {
      return { ...state, info: this.location && (await open(this.location)).info };
    } catch (error) {
      if (error instanceof InputError) return { ...state, problem: error.message };
      throw error;
    }
  }

  /** An archive that cannot be read is refused, and the earlier map stays. */
  async choose(stamp: string, given: MapChoice | null): Promise<BaseMapState> {
    const { access, dataFolder, allowServer } = this.options;
    const isRecent = (path: string): boolean =>
      this.recent().some((each) => each.type === 'archive' && each.path === path);
    const choice =
      given?.type === 'archive' && !isRecent(given.path) ? { ...given, path: access.permit(given.path) } : given;
    if (choice) await open({ choice, dataFolder });
    if (choice?.type === 'server' && allowServer && !(await allowServer(serverOf(choice)))) return this.state(stamp);
    this.project.checkIsOpen(stamp);
    this.choice = choice;
    this.remember();
    return this.state(stamp);
  }

  async read(stamp: string, tiles: TileId[]): Promise<TileReply<string>[]> {
    this.project.checkIsOpen(stamp);
    if (!this.location) throw new InputError('', 'this project has no base map');
    const replies = await (await open(this.location)).read(tiles);
    return replies.map((reply) =>
      reply && 'content' in reply ? { content: Buffer.from(reply.content).toString('base64') } : reply,
    );
  }

  private recent(): MapChoice[] {
    return this.choices.recent().filter((choice) => this.mayUse(choice));
  }

  private mayUse(choice: MapChoice): boolean {
    return choice.type === 'server' || this.options.access.mayReopen(choice.path);
  }

  private remember(): void {
    const { plan } = this.project.fileAt(this.project.stamp);
    try {
      this.choices.remember(this.paths, originOf(plan), this.choice);
    } catch {
      // The choice holds for now, and a folder that cannot be written must not stop a project from being saved.
    }
  }
}
