/** HTML or SVG that is safe to emit as it is. Only `markup` makes one, so users' text cannot become a tag. */
class Markup {
  constructor(readonly source: string) {}
}
export type { Markup };

type Part = string | number | Markup | false | undefined | readonly Part[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

function sourceOf(part: Part): string {
  if (part instanceof Markup) return part.source;
  if (typeof part === 'object') return part.map(sourceOf).join('');
  if (typeof part === 'number') return String(Math.round(part * 100) / 100);
  return (part || '').replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** A template tag that escapes everything put into it. */
export function markup(literals: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(literals.reduce((source, literal, index) => source + sourceOf(parts[index - 1]) + literal));
}

/** For the output of a library that does its own escaping. */
export function escapedElsewhere(source: string): Markup {
  return new Markup(source);
}
