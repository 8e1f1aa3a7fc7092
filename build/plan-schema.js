// Writes docs/plan.schema.json from the schema that Cellwright itself checks plans with.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { ROOT } from './freshness.js';

const { module } = await runnerImport(join(ROOT, 'src/formats/plan-json-schema.ts'));
writeFileSync(join(ROOT, 'docs/plan.schema.json'), `${JSON.stringify(module.planJsonSchema(), null, 2)}\n`);
