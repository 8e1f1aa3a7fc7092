/** The last part of a path, with either kind of slash. */
export function baseNameOf(path: string): string {
  return path.replace(/^.*[\\/]/, '');
}
