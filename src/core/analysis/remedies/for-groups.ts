import { activePlan } from '../../plan/active';
import { updateRecord } from '../../plan/edits';
import { PROTOCOL_NAMES } from '../../plan/group-schema';
import { getRecord, labelFor } from '../../plan/records';
import { copingMethods } from '../groups/evaluate-group';
import type { Proposer } from './candidate';

export const anotherProtocol: Proposer = ({ plan }, [id]) =>
  copingMethods(getRecord(activePlan(plan), 'group', id)).map(({ protocol }) => ({
    label: `Use ${PROTOCOL_NAMES[protocol]} in ${labelFor(plan, 'group', id)}`,
    plan: updateRecord(plan, 'group', id, { protocol }),
  }));
