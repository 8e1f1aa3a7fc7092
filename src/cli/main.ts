import { Command, CommanderError } from 'commander';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { version } from '../../package.json';
import { InputError } from '../core/input/input-error';
import { setHeapRoom } from '../core/numeric/heap-room';
import { loadPlan } from '../host/files';
import { useThreads } from '../host/helper-threads';
import { measureHeapRoom } from '../system/heap';
import { evaluateCommand } from './commands/evaluate';
import { PLAN_OR_PROJECT } from './options';
import { tell } from './output';

const EXIT_OUR_FAULT = 1;
const EXIT_BAD_INPUT = 2;

/** Each is loaded only when it is run, or when all are listed. Nearly all need what `evaluate` does. */
const COMMANDS: Record<string, () => Command | Promise<Command>> = {
  serve: async () => (await import('./commands/serve')).serveCommand(),
  evaluate: evaluateCommand,
  simulate: async () => (await import('./commands/simulate')).simulateCommand(),
  sweep: async () => (await import('./commands/sweep')).sweepCommand(),
  optimize: async () => (await import('./commands/optimize')).optimizeCommand(),
  growth: async () => (await import('./commands/growth')).growthCommand(),
  signal: async () => (await import('./commands/signal')).signalCommand(),
  coverage: async () => (await import('./commands/coverage')).coverageCommand(),
  calibrate: async () => (await import('./commands/calibrate')).calibrateCommand(),
  calc: async () => (await import('./commands/calc')).calcCommand(),
  import: async () => (await import('./commands/import')).importCommand(),
  export: async () => (await import('./commands/export')).exportCommand(),
  version: async () => (await import('./commands/version')).versionCommand(),
  compare: async () => (await import('./commands/compare')).compareCommand(),
  report: async () => (await import('./commands/report')).reportCommand(),
};

async function openApplication(file: string | undefined, command: Command): Promise<void> {
  if (command.args.length > 1 || (file !== undefined && !existsSync(file) && !/[./\\]/.test(file)))
    throw new InputError('', `unknown command ${JSON.stringify(file)}; "cellwright --help" lists them`);
  if (file !== undefined) loadPlan(file);
  const obstacle = await (await import('./desktop')).runDesktop(file);
  if (obstacle === null) return;
  tell(`${obstacle}, so Cellwright serves its interface to a browser instead.`);
  await (await import('./commands/serve')).serve(file);
}

function throwInsteadOfExiting(command: Command): void {
  command.exitOverride().commands.forEach(throwInsteadOfExiting);
}

async function main(): Promise<void> {
  setHeapRoom(measureHeapRoom());
  const program = new Command('cellwright')
    .description('Plan radio networks and see their capacity. Without a command, opens the application.')
    .version(version)
    // Lets "evaluate FILE --version NAME" have its own meaning of --version.
    .enablePositionalOptions()
    .helpCommand(true)
    .hook('preAction', (_, command) => useThreads(command.opts<{ jobs?: number }>().jobs ?? availableParallelism()))
    .argument('[file]', PLAN_OR_PROJECT)
    .allowExcessArguments()
    .action((file: string | undefined, _flags: object, command: Command) => openApplication(file, command));
  const named = process.argv[2];
  for (const load of Object.hasOwn(COMMANDS, named) ? [COMMANDS[named]] : Object.values(COMMANDS))
    program.addCommand(await load());
  throwInsteadOfExiting(program);
  await program.parseAsync();
}

// A reader such as `head` may leave early; that is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

main().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode && EXIT_BAD_INPUT;
  else if (error instanceof InputError) {
    tell(`cellwright: ${error.message}`);
    process.exitCode = EXIT_BAD_INPUT;
  } else {
    console.error('cellwright: something went wrong on our side.', error);
    process.exitCode = EXIT_OUR_FAULT;
  }
});
