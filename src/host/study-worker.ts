import { parentPort, workerData } from 'node:worker_threads';
import { prepareStudy } from '../core/analysis/studies/prepare';
import { solveBatch, type StudyCase } from '../core/analysis/studies/run';
import type { Plan } from '../core/plan/schema';
import type { PlanStudy } from '../core/plan/study-schema';

const { plan, study } = workerData as { plan: Plan; study: PlanStudy };
const { solve } = prepareStudy(plan, study);
parentPort?.on('message', (cases: StudyCase[]) => parentPort?.postMessage(solveBatch(solve, cases)));
