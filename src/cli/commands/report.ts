import { Command } from 'commander';
import { InputError, locateErrors } from '../../core/input/input-error';
import { hasExtension, loadPlan, stemOf, writeText } from '../../host/files';
import { PLAN_OR_PROJECT, versionOption, type VersionFlag } from '../options';
import { tell, warn } from '../output';

interface Flags extends VersionFlag {
  out: string;
  compare?: string;
}

export function reportCommand(): Command {
  return new Command('report')
    .description('write a self-contained HTML report')
    .argument('<file>', PLAN_OR_PROJECT)
    .requiredOption('--out <file>', 'the report to write (.html)')
    .addOption(versionOption())
    .option('--compare <version>', 'add a comparison with this saved version')
    .action(async (file: string, { out, version, compare }: Flags) => {
      if (!hasExtension(out, '.html', '.htm')) throw new InputError(out, 'the name must end in .html');
      const plan = loadPlan(file, version, warn);
      const baseline = compare === undefined ? undefined : { name: compare, plan: loadPlan(file, compare) };
      // Loaded only here: the chart library would slow every other command's start.
      const { htmlReport } = await import('../../report/report');
      writeText(
        out,
        locateErrors(file, () =>
          htmlReport({ plan, title: plan.name || stemOf(file), versionName: version, baseline }),
        ),
      );
      tell(`Wrote ${out}.`);
    });
}
