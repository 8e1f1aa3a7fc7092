import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as z from 'zod';
import { distanceBetween, project, type GeoPoint } from '../../core/plan/geography';
import { realPathOf } from '../../store/file-identity';
import { replaceFile } from '../../store/replace-file';
import { mapChoiceSchema, type MapChoice } from './choice';

const MAX_PROJECTS = 500;
const MAX_RECENT = 6;
const SAME_PLACE_M = 100;

const storedSchema = z.object({
  projects: z.array(
    z.object({
      path: z.string(),
      origin: z.object({ lat: z.number(), lon: z.number() }).optional(),
      choice: mapChoiceSchema,
    }),
  ),
  recent: z.array(mapChoiceSchema),
});
type Stored = z.infer<typeof storedSchema>;

const keyOf = (path: string): string => (existsSync(path) ? realPathOf(path) : path);

/** The maps that this user has chosen, by project, in the user's own folder. */
export class MapChoices {
  private readonly file: string;

  constructor(dataFolder: string) {
    this.file = join(dataFolder, 'base-maps.json');
  }

  /** Newest first: archives, and the last server. */
  recent(): MapChoice[] {
    return this.read().recent;
  }

  /** A server was allowed for one place, so a plan of another that has come to lie at this path gets none. */
  of(path: string, origin: GeoPoint | undefined): MapChoice | null {
    const real = keyOf(path);
    const entry = this.read().projects.find((each) => each.path === real);
    if (entry?.choice.type !== 'server') return entry?.choice ?? null;
    const isSamePlace =
      origin && entry.origin && distanceBetween(project(origin, entry.origin), { x: 0, y: 0 }) < SAME_PLACE_M;
    return isSamePlace ? entry.choice : null;
  }

  remember(paths: string[], origin: GeoPoint | undefined, choice: MapChoice | null): void {
    const [stored, real] = [this.read(), paths.map(keyOf)];
    const others = stored.projects.filter(({ path }) => !real.includes(path));
    if (!choice && others.length === stored.projects.length) return;
    const nameOf = (each: MapChoice): string => (each.type === 'archive' ? each.path : '');
    const next: Stored = choice
      ? {
          projects: [...real.map((path) => ({ path, origin, choice })), ...others].slice(0, MAX_PROJECTS),
          recent: [choice, ...stored.recent.filter((each) => nameOf(each) !== nameOf(choice))].slice(0, MAX_RECENT),
        }
      : { ...stored, projects: others };
    mkdirSync(dirname(this.file), { recursive: true });
    replaceFile(this.file, (temporary) => {
      // For this user's eyes only: an address may hold a key.
      chmodSync(temporary, 0o600);
      writeFileSync(temporary, JSON.stringify(next));
    });
  }

  private read(): Stored {
    try {
      return storedSchema.parse(JSON.parse(readFileSync(this.file, 'utf8')));
    } catch {
      return { projects: [], recent: [] };
    }
  }
}
