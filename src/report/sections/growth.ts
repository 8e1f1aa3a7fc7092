import { statesGrowth } from '../../core/analysis/cells/growth';
import { growthSchedule } from '../../core/analysis/cells/schedule';
import type { EvaluatedPlan } from '../../core/analysis/compare';
import { additionTable, SCHEDULE_NOTE, scheduleSentence, yearTable } from '../../core/analysis/present/growth-tables';
import { InputError } from '../../core/input/input-error';
import { runToEnd } from '../../core/numeric/steps';
import { note, paragraph, type Block, type Section } from '../blocks';
import { firstOfEach, tableBlock } from './table-block';

interface ReportedGrowth {
  /** For the first page. */
  gist: string;
  section: Section;
}

/** Null for a plan that states no growth. */
export function reportedGrowth({ plan, evaluation }: EvaluatedPlan): ReportedGrowth | null {
  if (!evaluation.cells.length || !statesGrowth(plan)) return null;
  const reported = (gist: string, ...blocks: Block[]): ReportedGrowth => ({
    gist,
    section: { title: 'Growth schedule', blocks: [paragraph(gist), ...blocks] },
  });
  try {
    const schedule = runToEnd(growthSchedule(plan));
    const additions = additionTable(plan, schedule);
    return reported(
      scheduleSentence(plan, schedule),
      tableBlock(yearTable(schedule), false),
      ...(additions.rows.length
        ? [
            tableBlock(
              additions,
              true,
              firstOfEach('the largest of each year', ({ year }) => year),
            ),
            note(SCHEDULE_NOTE),
          ]
        : []),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return reported(`There is no growth schedule: ${error.message}.`);
  }
}
