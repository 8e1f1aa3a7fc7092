import type { StudyProgress } from '../core/analysis/studies/schedule';
import { formatNumber, plural } from '../core/text/format';
import { tell } from './output';

const PAUSE_MS = 2000;

/** Silent for a quick study, then a line every few seconds. */
export function progressOf(name: string): StudyProgress {
  let toldAt = Date.now();
  return (done, total) => {
    if (Date.now() - toldAt < PAUSE_MS) return;
    toldAt = Date.now();
    tell(`${name}: ${formatNumber(done)} of ${plural(total, 'point')}`);
  };
}
