import { Command, CommanderError } from 'commander';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { version } from '../../package.json';
import { InputError } from '../core/input/input-error';
import { setHeapRoom } from '../core/numeric/heap-room';
import { loadPlan } from '../host/files';
import { useThreads } from '../host/helper-threads';
import { measureHeapRoom } from '../system/heap';
import { calcCommand } from './commands/calc';
import { calibrateCommand } from './commands/calibrate';
import { compareCommand } from './commands/compare';
import { coverageCommand } from './commands/coverage';
import { evaluateCommand } from './commands/evaluate';
import { exportCommand } from './commands/export';
import { growthCommand } from './commands/growth';
import { importCommand } from './commands/import';
import { optimizeCommand } from './commands/optimize';
import { reportCommand } from './commands/report';
import { serve, serveCommand } from './commands/serve';
import { signalCommand } from './commands/signal';
import { simulateCommand } from './commands/simulate';
import { sweepCommand } from './commands/sweep';
import { versionCommand } from './commands/version';
import { runDesktop } from './desktop';
import { PLAN_OR_PROJECT } from './options';
import { tell } from './output';

const EXIT_OUR_FAULT = 1;
const EXIT_BAD_INPUT = 2;

async function openApplication(file: string | undefined, command: Command): Promise<void> {
  if (command.args.length > 1 || (file !== undefined && !existsSync(file) && !/[./\\]/.test(file)))
    throw new InputError('', `unknown command ${JSON.stringify(file)}; "cellwright --help" lists them`);
  if (file !== undefined) loadPlan(file);
  const obstacle = await runDesktop(file);
  if (obstacle === null) return;
  tell(`${obstacle}, so Cellwright serves its interface to a browser instead.`);
  await serve(file);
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
  const commands = [
    serveCommand,
    evaluateCommand,
    simulateCommand,
    sweepCommand,
    optimizeCommand,
    growthCommand,
    signalCommand,
    coverageCommand,
    calibrateCommand,
    calcCommand,
    importCommand,
    exportCommand,
    versionCommand,
    compareCommand,
    reportCommand,
  ];
  for (const command of commands) program.addCommand(command());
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
