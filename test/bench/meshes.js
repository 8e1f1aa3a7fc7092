// Real community networks, set up as an import sets them up: routed where they have gateways, every link seen working.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { importSources } from '../../src/formats/import';

export const LARGE_MESHES = {
  'Plana de Vic': ['guifi-plana-de-vic'],
  'NYC Mesh': ['nycmesh-nodes', 'nycmesh-links'],
};

/** Null if its files are not in the data folder. */
export async function importMesh(names, options = {}) {
  const paths = names.map((name) => join(process.env.BENCH_DATA, `${name}.json`));
  if (!paths.every(existsSync)) return null;
  return (await importSources({ sources: paths.map((name) => ({ name, bytes: readFileSync(name) })), options })).plan;
}
