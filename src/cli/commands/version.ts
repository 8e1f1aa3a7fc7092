import { Command } from 'commander';
import { withProject } from '../../store/project-file';
import { jsonOption, type JsonFlag } from '../options';
import { alignColumns, print, printJson } from '../output';

const PROJECT = 'a project (.cellwright)';

export function versionCommand(): Command {
  const command = new Command('version').description('save, list and restore named versions of a project');
  command
    .command('save')
    .description('save the working copy under a name')
    .argument('<project>', PROJECT)
    .argument('<name>')
    .option('--note <text>', 'what this version is for')
    .addOption(jsonOption())
    .action((path: string, name: string, { note, json }: JsonFlag & { note?: string }) => {
      const saved = withProject(path, (project) => project.saveVersion(name, note));
      if (json) printJson(saved);
      else print(`Saved version "${saved.name}".`);
    });
  command
    .command('list')
    .description('list the versions, oldest first')
    .argument('<project>', PROJECT)
    .addOption(jsonOption())
    .action((path: string, { json }: JsonFlag) => {
      const versions = withProject(path, (project) => project.versions());
      const rows = versions.map(({ name, savedAt, note }) => [
        name,
        `${savedAt.slice(0, 16).replace('T', ' ')} UTC`,
        note,
      ]);
      if (json) printJson(versions);
      else print(alignColumns(rows) || 'This project has no versions yet.');
    });
  command
    .command('restore')
    .description('make a version the working copy; work that no version holds is saved first')
    .argument('<project>', PROJECT)
    .argument('<name>')
    .addOption(jsonOption())
    .action((path: string, name: string, { json }: JsonFlag) => {
      const kept = withProject(path, (project) => project.restoreVersion(name));
      if (json) printJson({ restored: name, keptAs: kept?.name ?? null });
      else print(`Restored "${name}".${kept ? ` The former working copy is kept as "${kept.name}".` : ''}`);
    });
  return command;
}
