import { Command, InvalidArgumentError, Option } from 'commander';
import { optimize, type Proposal } from '../../core/analysis/optimize/optimize';
import { baselineTable, itemTable, QUALITY_LABELS } from '../../core/analysis/optimize/present';
import type { Steps } from '../../core/analysis/optimize/proposal';
import {
  DEFAULT_CHANNEL_COUNT,
  DEFAULT_MAX_UTILIZATION,
  DEFAULT_MIN_HEADROOM,
  DEFAULT_MIN_WINDOW,
  DEFAULT_UPGRADE_COUNT,
  GOAL_SCHEMAS,
  GOALS,
  kindChangedBy,
  splitChannelList,
  usualGoal,
  type Goal,
  type OptimizeRequest,
} from '../../core/analysis/optimize/request';
import { describeFields, type FieldDescription } from '../../core/input/fields';
import { InputError, locateErrors } from '../../core/input/input-error';
import { parseDecimal, validate } from '../../core/input/validate';
import { activePlan } from '../../core/plan/active';
import { applyDiff, isEmptyDiff } from '../../core/plan/diff';
import { findRecord } from '../../core/plan/records';
import type { Plan } from '../../core/plan/schema';
import { listInWords } from '../../core/text/format';
import { hasExtension, savePlan } from '../../host/files';
import { carrierOptions, takeCarrierFlags, type CarrierFlags } from '../carrier-options';
import { loadToEvaluate } from '../load-to-evaluate';
import {
  jobsOption,
  fraction,
  jsonOption,
  numberOrText,
  PLAN_OR_PROJECT,
  versionOption,
  type JsonFlag,
  type VersionFlag,
} from '../options';
import { print, printJson, tableText, tell } from '../output';

interface Flags extends JsonFlag, VersionFlag, CarrierFlags {
  goal?: Goal;
  out?: string;
  only?: string[];
  airtime?: { link?: string; airtime: number }[];
  channels?: string;
}

const PROGRESS_EVERY_MS = 2000;
const FIRST_AT_5_GHZ = 36;

const EXAMPLES = `
Goals:
${Object.entries(GOALS)
  .map(([goal, label]) => `  ${goal.padEnd(17)}${label}`)
  .join('\n')}
Without --goal, it follows from the other options, or else from what the plan mostly holds.

Examples:
  cellwright optimize office.cellwright --out planned.cellwright
  cellwright optimize office.json --change settings --avoid-dfs
  cellwright optimize town.json --target 2%
  cellwright optimize town.json --carriers gsm --max-carriers 6
  cellwright optimize town.json --budget 140 --objective worst-blocking
  cellwright optimize mesh.cellwright --channels 1,6,11 --out better.cellwright
  cellwright optimize mesh.json --channels 3 --objective worst-link --together sender
  cellwright optimize mesh.json --upgrades 5
  cellwright optimize mesh.json --goal fair-backoff --objective max-min
  cellwright optimize mesh.json --airtime 30% --airtime middle=45% --json`;

function share(text: string): number {
  const value = fraction(text);
  if (typeof value === 'number' && value > 0 && value < 1) return value;
  throw new InvalidArgumentError('It must be a share above 0 and below 1, such as 0.02 or 2%.');
}

function addAirtime(text: string, earlier: Flags['airtime'] = []): Flags['airtime'] {
  const at = text.lastIndexOf('=');
  return [...earlier, { ...(at >= 0 && { link: text.slice(0, at) }), airtime: share(text.slice(at + 1)) }];
}

const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
const fieldsOf = (goal: Goal): Partial<Record<string, FieldDescription>> =>
  describeFields<Record<string, FieldDescription['schema']>>(GOAL_SCHEMAS[goal]);

/** The first goal that takes all the options given, starting with the one that suits the plan. */
function goalFor(plan: Plan, settings: Record<string, unknown>, stated?: Goal): Goal {
  const goals = stated ? [stated] : [usualGoal(activePlan(plan)), ...(Object.keys(GOALS) as Goal[])];
  const keys = Object.keys(settings);
  const takes = (goal: Goal, key: string): boolean => {
    const field = fieldsOf(goal)[key];
    return Boolean(field && (stated || key !== 'objective' || field.schema.safeParse(settings[key]).success));
  };
  const goal = goals.find((each) => keys.every((key) => takes(each, key)));
  if (goal) return goal;
  if (stated)
    throw new InputError(flagOf(keys.find((key) => !takes(stated, key)) ?? ''), `does not go with --goal ${stated}`);
  throw new InputError(
    '',
    `no goal takes ${listInWords(keys.map(flagOf), 8)} as given; "cellwright optimize --help" lists what each takes`,
  );
}

/** An id may hold a comma itself. */
function idsIn(plan: Plan, text: string): string[] {
  return findRecord(plan, 'link', text) || findRecord(plan, 'cell', text)
    ? [text]
    : text.split(',').map((id) => id.trim());
}

/** A lone small number is a count, although 2.4 GHz has channels of that name: few want all links on one. */
function channelSettings(text: string): object {
  const count = parseDecimal(text);
  return count !== undefined && count < FIRST_AT_5_GHZ ? { count } : { channels: splitChannelList(text) };
}

function requestFrom(
  plan: Plan,
  { goal: stated, only, ...settings }: Omit<Flags, 'json' | 'version' | 'out'>,
): OptimizeRequest {
  const goal = goalFor(plan, settings, stated);
  if (only && goal === 'plan-wifi')
    throw new InputError('--only', 'does not go with --goal plan-wifi; lock what has to stay');
  const { airtime, channels, ...plain } = settings;
  const request = {
    ...plain,
    goal,
    only: only?.flatMap((text) => idsIn(plan, text)),
    ...(channels !== undefined && channelSettings(channels)),
    airtime: airtime?.filter(({ link }) => link === undefined).at(-1)?.airtime,
    targets: airtime?.filter(({ link }) => link !== undefined),
  };
  try {
    return validate(GOAL_SCHEMAS[goal], request);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [key] = /^\w*/.exec(error.place) ?? [''];
    throw new InputError(flagOf({ count: 'channels', targets: 'airtime' }[key] ?? key), error.reason);
  }
}

function runWithProgress(steps: Steps<Proposal>): Proposal {
  let lastTold = Date.now();
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (Date.now() - lastTold < PROGRESS_EVERY_MS) continue;
    lastTold = Date.now();
    tell(`${step.value.stage}: ${Math.floor(100 * step.value.fraction)}%`);
  }
}

function printProposal(proposal: Proposal): void {
  const { goal, summary, verdict, quality, method, warnings, notes } = proposal;
  print(
    `${GOALS[goal]}\n${summary}\n${verdict ? `${verdict}\n` : ''}${QUALITY_LABELS[quality]}: ${method}`,
    warnings.map((warning) => `Warning: ${warning}`).join('\n'),
    tableText(itemTable(proposal)),
    tableText(baselineTable(proposal)),
    notes.join('\n'),
  );
}

function goalOptions(): Option[] {
  const group = (heading: string, ...options: Option[]): Option[] => options.map((option) => option.helpGroup(heading));
  const numeric = (flags: string, help: string): Option => new Option(flags, help).argParser(numberOrText);
  return [
    ...group(
      'For plan-wifi, which also takes --effort and --seed:',
      new Option(
        '--change <what>',
        'all (default): add, move and remove access points; add: only add; settings: only channels, widths and powers',
      ),
      new Option(
        '--preset <id>',
        'the model of new access points (default: like those in the plan, or the first preset)',
      ),
      new Option(
        '--max-utilization <share>',
        `of the busiest channel (default: ${100 * DEFAULT_MAX_UTILIZATION}%)`,
      ).argParser(fraction),
      new Option(
        '--min-headroom <share>',
        `so many more users must be carried too (default: ${100 * DEFAULT_MIN_HEADROOM}%)`,
      ).argParser(fraction),
      numeric('--max-access-points <count>', 'use no more than this many'),
      numeric('--max-width-mhz <width>', '20, 40, 80 (default) or 160'),
      new Option('--avoid-dfs', 'use no channel that must give way to radar'),
    ),
    ...group(
      'For fewest-channels:',
      new Option('--target <share>', "a blocking target, such as 0.02 or 2%, to replace each cell's own").argParser(
        share,
      ),
      new Option('--keep-backhaul', 'never widen a backhaul, even if it puts the target out of reach'),
    ),
    ...group(
      'For split-budget:',
      numeric('--budget <channels>', 'the channels to divide (default: as many as the cells have)'),
    ),
    ...carrierOptions(),
    ...group(
      'For assign-channels:',
      new Option(
        '--channels <list>',
        `such as 1,6,11, or how many to take from each link's band (default: those in use, at least ${DEFAULT_CHANNEL_COUNT}; with stated loads, one for each sender as far as allowed)`,
      ),
      new Option(
        '--together <links>',
        'radio (default): links that meet at a node stay on one channel; sender: only those of one sender, so nodes may need more radios',
      ),
      numeric('--effort <factor>', 'search this many times as long (default: 1)'),
      numeric('--seed <number>', 'the same seed gives the same result (default: 1)'),
    ),
    ...group(
      'For upgrades:',
      numeric('--upgrades <count>', `how many to propose, in order of gain (default: ${DEFAULT_UPGRADE_COUNT})`),
      new Option('--keep-gateways', 'propose no new gateway'),
    ),
    ...group(
      'For fair-backoff and target-airtime:',
      new Option('--airtime <[link=]share>', 'the target of every link, or of one; repeatable').argParser(addAirtime),
      numeric(
        '--least-window <slots>',
        `the smallest contention window (default: ${DEFAULT_MIN_WINDOW} for a fair share, no limit for targets)`,
      ),
    ),
  ];
}

export function optimizeCommand(): Command {
  const command = new Command('optimize')
    .description('propose access points, channels for cells or links, or backoff settings, with before and after')
    .argument('<file>', PLAN_OR_PROJECT)
    .addOption(new Option('--goal <goal>', 'what to optimize').choices(Object.keys(GOALS)))
    .option(
      '--objective <aim>',
      'lost-traffic (default) or worst-blocking for a budget; proportional (default) or worst-link for channels; proportional (default) or max-min for backoff',
    )
    .option(
      '--only <ids>',
      'change only these cells or links; with commas, or repeated',
      (text, earlier: string[] = []) => [...earlier, text],
    )
    .option('--out <file>', 'write the proposed plan (.json) or project (.cellwright); without it, nothing is written')
    .addOption(versionOption())
    .addOption(jobsOption())
    .addOption(jsonOption())
    .addHelpText('after', EXAMPLES);
  for (const option of goalOptions()) command.addOption(option);
  return command.action((file: string, { json, version, out, jobs, ...flags }: Flags & { jobs: number }) => {
    if (out !== undefined && !hasExtension(out, '.json', '.cellwright'))
      throw new InputError(out, 'the name must end in .json or .cellwright');
    const given = loadToEvaluate(file, version, 2);
    const [plan, others] = takeCarrierFlags(given, flags);
    const request = requestFrom(plan, others);
    if (plan !== given && kindChangedBy(request.goal) !== 'cell')
      throw new InputError('', `carriers do not go with --goal ${request.goal}`);
    const proposal = locateErrors(file, () => runWithProgress(optimize(plan, request)));
    const { diff, ...account } = proposal;
    const keptAs = out === undefined ? null : savePlan(out, applyDiff(plan, diff), 'optimizing');
    if (json) printJson({ ...account, feasible: !proposal.unmet.length, changed: !isEmptyDiff(diff) });
    else printProposal(proposal);
    if (out !== undefined)
      tell(`Wrote ${out}.${keptAs === null ? '' : ` Its former working copy is kept as "${keptAs}".`}`);
  });
}
