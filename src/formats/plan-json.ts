import { parsePlan } from '../core/plan/parse';
import { listKeyOf, RECORD_KINDS, recordsOf, settingsOf } from '../core/plan/records';
import type { Plan } from '../core/plan/schema';
import { parseJson } from './json';

const ALWAYS_WRITTEN = ['node', 'link', 'cell'];

export function readPlanJson(bytes: Uint8Array, warn?: (warning: string) => void): Plan {
  return parsePlan(parseJson(bytes), warn);
}

/** One record a line, so that a change to the plan is a small change to the text. */
export function writePlanJson(plan: Plan): string {
  const settings = Object.entries(settingsOf(plan))
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  const lists = RECORD_KINDS.filter((kind) => ALWAYS_WRITTEN.includes(kind) || recordsOf(plan, kind).length).map(
    (kind) => {
      const lines = recordsOf(plan, kind).map((record) => `\n    ${JSON.stringify(record)}`);
      return `  "${listKeyOf(kind)}": [${lines.join(',')}${lines.length ? '\n  ' : ''}]`;
    },
  );
  return `{\n${[...settings, ...lists].join(',\n')}\n}\n`;
}
