import { Command } from 'commander';
import { InputError } from '../../core/input/input-error';
import { writePlanJson } from '../../formats/plan-json';
import { hasExtension, loadPlan, writeText } from '../../host/files';
import { PLAN_OR_PROJECT, versionOption, type VersionFlag } from '../options';
import { tell, warn } from '../output';

export function exportCommand(): Command {
  return new Command('export')
    .description('write a plan as JSON')
    .argument('<file>', PLAN_OR_PROJECT)
    .requiredOption('--out <file>', 'the plan file to write (.json)')
    .addOption(versionOption())
    .action((file: string, { out, version }: VersionFlag & { out: string }) => {
      if (!hasExtension(out, '.json')) throw new InputError(out, 'the name must end in .json');
      writeText(out, writePlanJson(loadPlan(file, version, warn)));
      tell(`Wrote ${out}.`);
    });
}
