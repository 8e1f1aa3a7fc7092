import type { OverflowPair } from '../../models/overflow/mutual-overflow';
import type { PlanBackhaul } from '../../plan/traffic-schemas';
import type { BackhaulResult, CellResult } from '../results';
import type { CompleteCell } from './traffic-models';

/** One cell on its own, those behind a backhaul, or all that overflow joins, with their backhauls. */
export interface CellGroup {
  cells: CompleteCell[];
  backhauls: PlanBackhaul[];
  pairs: OverflowPair[];
}

/** In the group's order. */
export interface GroupResults {
  cells: CellResult[];
  backhauls: BackhaulResult[];
}
