import { Command, Option } from 'commander';
import { describeContents } from '../../core/analysis/present/headlines';
import { plural } from '../../core/text/format';
import { importSources } from '../../formats/import';
import { IMPORT_ROLES, type Imported, type ImportRole } from '../../formats/plan-from-survey';
import { isProjectFile, loadPlan, readBytes, savePlan } from '../../host/files';
import { jsonOption, type JsonFlag } from '../options';
import { alignColumns, print, printJson, warn } from '../output';

interface Flags extends JsonFlag {
  out: string;
  as: ImportRole;
}

function read(paths: string[], role: ImportRole): Imported {
  if (paths.length === 1 && isProjectFile(paths[0])) return { plan: loadPlan(paths[0]), skipped: [], assumed: [] };
  return importSources(
    paths.map((name) => ({ name, bytes: readBytes(name) })),
    role,
    warn,
  );
}

function skippedText({ skipped }: Imported): string {
  if (!skipped.length) return '';
  const counts = new Map<string, number>();
  for (const { reason } of skipped) counts.set(reason, (counts.get(reason) ?? 0) + 1);
  const rows = [...counts].map(([reason, records]) => [String(records), reason]);
  return `Skipped ${plural(skipped.length, 'record')} (--json lists each):\n${alignColumns(rows, [true])}`;
}

export function importCommand(): Command {
  return new Command('import')
    .description('make a plan or a project from meshviewer JSON or a plan file')
    .argument('<source...>', 'the files to read')
    .requiredOption('--out <file>', 'a plan (.json) or a project (.cellwright); an existing project keeps its versions')
    .addOption(new Option('--as <role>', 'what each located record becomes').choices(IMPORT_ROLES).default('nodes'))
    .addOption(jsonOption())
    .action((sources: string[], flags: Flags) => {
      const imported = read(sources, flags.as);
      const { plan, skipped, assumed } = imported;
      savePlan(flags.out, plan);
      const [nodes, links, cells, groups] = [plan.nodes, plan.links, plan.cells, plan.groups].map(
        ({ length }) => length,
      );
      if (flags.json) printJson({ nodes, links, cells, groups, skipped, assumed });
      else print(`Wrote ${describeContents(plan)} to ${flags.out}.`, assumed.join('\n'), skippedText(imported));
    });
}
