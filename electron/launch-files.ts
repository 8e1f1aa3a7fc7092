import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Linux file managers may pass a URL. One that names no local file is kept as it is, to be refused by name. */
function pathOf(argument: string): string {
  try {
    return fileURLToPath(argument);
  } catch {
    return argument;
  }
}

/** The files on a command line that was typed in `folder`. Run from source, they follow the application's own folder. */
export function launchFiles(argv: string[], folder: string, appFolder: string): string[] {
  const paths = argv
    .slice(1)
    .filter((argument) => argument && !argument.startsWith('-'))
    .map((argument) => resolve(folder, pathOf(argument)));
  return paths.slice(paths.indexOf(appFolder) + 1);
}
