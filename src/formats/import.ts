import { InputError, locateErrors } from '../core/input/input-error';
import { isRecord } from '../core/input/validate';
import { parsePlan } from '../core/plan/parse';
import { PLAN_FORMAT } from '../core/plan/schema';
import { parseJson } from './json';
import { isMeshviewer, readMeshviewer } from './meshviewer';
import { planFromSurvey, type Imported, type ImportRole } from './plan-from-survey';

export interface Source {
  /** The file's name or path, for messages. */
  name: string;
  bytes: Uint8Array;
}

function stemOf(path: string): string {
  return path.replace(/^.*[\\/]/, '').replace(/\.[^.]*$/, '');
}

/** Makes one plan from the sources. Formats are recognised by their content, never by the file's name. */
export function importSources(
  sources: Source[],
  role: ImportRole = 'nodes',
  warn?: (warning: string) => void,
): Imported {
  const [first] = sources;
  const documents = sources.map(({ name, bytes }) => locateErrors(name, () => parseJson(bytes)));
  const isPlan = (json: unknown): boolean => isRecord(json) && json.format === PLAN_FORMAT;
  if (sources.length === 1 && isPlan(documents[0])) {
    const plan = locateErrors(first.name, () =>
      parsePlan(documents[0], (warning) => warn?.(`${first.name}: ${warning}`)),
    );
    return { plan, skipped: [], assumed: [] };
  }
  const surveys = documents.map((json, index) => {
    const { name } = sources[index];
    if (isPlan(json)) throw new InputError(name, 'a plan file cannot be combined with other sources; import it alone');
    if (isMeshviewer(json)) return readMeshviewer(json, sources.length > 1 ? `${name}: ` : '');
    throw new InputError(
      name,
      `neither a Cellwright plan ("format": "${PLAN_FORMAT}") nor meshviewer JSON ("nodes" with "node_id")`,
    );
  });
  const survey = {
    sites: surveys.flatMap(({ sites }) => sites),
    connections: surveys.flatMap(({ connections }) => connections),
    skipped: surveys.flatMap(({ skipped }) => skipped),
  };
  if (!survey.sites.length) throw new InputError(first.name, 'no node in it has an id');
  const imported = planFromSurvey(survey, role, stemOf(first.name));
  return { ...imported, plan: locateErrors(first.name, () => parsePlan(imported.plan)) };
}
