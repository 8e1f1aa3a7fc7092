// Stands in for somebody else's TypeScript project that uses the library.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const PROGRAM = `
import { calc, compare, evaluate, InputError, optimize, parsePlan, runStudy, type Evaluation, type PlanJson } from 'cellwright';

const plan: PlanJson = { format: 'cellwright-plan', version: 1, hearing: { model: 'range', rangeM: 1 }, nodes: [] };
const widened = { ...plan, format: String(plan.format) };
const results: Evaluation = evaluate(widened, { seed: 1 });
export const numbers: number[] = [results.links[0].airtime, parsePlan(plan).links.length, compare(plan, plan).changes.length];
export const method: 'exact' | 'approximate' = calc('erlang-b', { load: 1, channels: 2 }).method;
export const better: PlanJson = optimize(plan, { goal: 'split-budget', budget: 40 }).plan;
export const count: Promise<number> = runStudy(plan, { type: 'failure' }).then(({ points }) => points.length);
export const placeOf = (error: unknown): string => (error instanceof InputError ? error.place : '');

// @ts-expect-error
optimize(plan, { goal: 'best' });
// @ts-expect-error
evaluate('plan.json');
// @ts-expect-error
results.links[0].airTime;
// @ts-expect-error
plan.nodes.push({ id: 'a', x: '0', y: 0 });
`;

/** Writes the same program as an ES module and as CommonJS, and returns the two paths. */
export function writeConsumer(folder) {
  const files = ['consumer.mts', 'consumer.cts'].map((name) => join(folder, name));
  for (const file of files) writeFileSync(file, PROGRAM);
  return files;
}

/** Checks the given files and the library's declarations. */
export function typeErrorsIn(files, moduleResolution, settings = {}) {
  const module = moduleResolution === 'bundler' ? 'preserve' : moduleResolution;
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      strict: true,
      noEmit: true,
      skipLibCheck: false,
      types: [],
      lib: ['es2022'],
      module,
      moduleResolution,
      ...settings,
    },
    '.',
  );
  const program = ts.createProgram(files, options);
  return program
    .getSourceFiles()
    .filter(({ fileName }) => files.includes(join(fileName)) || fileName.includes('/node_modules/cellwright/'))
    .flatMap((file) => ts.getPreEmitDiagnostics(program, file))
    .map(
      ({ file, start, messageText }) =>
        `${file?.text.slice(start, start + 80)}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
}
