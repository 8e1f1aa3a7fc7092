// What `import ... from 'cellwright'` gives. Everything here is a promise to other people's programs: keep it small.
import * as z from 'zod';
import { growthSchedule as scheduleInSteps, type GrowthSchedule } from '../core/analysis/cells/schedule';
import type { EvaluatedPlan } from '../core/analysis/compare';
import { compareWithFindings, type Comparison } from '../core/analysis/compare-findings';
import { evaluate as evaluatePlan } from '../core/analysis/evaluate';
import { optimize as optimizeInSteps, type Proposal as ProposedEdit } from '../core/analysis/optimize/optimize';
import type { OptimizeRequest } from '../core/analysis/optimize/request';
import type { Evaluation } from '../core/analysis/results';
import { findStudy } from '../core/analysis/studies/prepare';
import { runStudy as runValidStudy, type StudyResult } from '../core/analysis/studies/result';
import { count } from '../core/input/fields';
import { InputError, locateErrors } from '../core/input/input-error';
import { validate } from '../core/input/validate';
import { findModel } from '../core/models/catalog';
import type { Model } from '../core/models/model';
import { runToEnd } from '../core/numeric/steps';
import { applyDiff } from '../core/plan/diff';
import { parsePlan as parseAnyPlan } from '../core/plan/parse';
import type { Plan, planSchema } from '../core/plan/schema';
import { studySchema, type PlanStudy } from '../core/plan/study-schema';

export type { InputChange, ResultChange } from '../core/analysis/compare';
export type {
  CellResult,
  DemandResult,
  Evaluation,
  Finding,
  GroupResult,
  LinkResult,
  RadioResult,
  UserAreaResult,
} from '../core/analysis/results';
export type { Headroom, LoadVerdict, Verdict } from '../core/analysis/verdict/types';
export { InputError, type Comparison, type GrowthSchedule, type OptimizeRequest, type StudyResult };
export type { Plan, PlanCell, PlanGroup, PlanLink, PlanNode } from '../core/plan/schema';

/** A plan as it is written in a file, where fields that have a default may be left out. */
export type PlanJson = z.input<typeof planSchema>;

export interface EvaluateOptions {
  /** For the clusters of links that are sampled. The same seed gives the same numbers. */
  seed?: number;
  /** The most table entries or states that a cluster may take before it is sampled instead. */
  exactBudget?: number;
}

/** A model's outputs by name, and how they were obtained. */
export interface Calculation {
  [output: string]: unknown;
  method: Model['method'];
}

const givenStudySchema = studySchema.partial({ id: true });
/** An entry of a plan's `studies`, which here needs no id. */
export type Study = z.input<typeof givenStudySchema>;

export interface Proposal extends Omit<ProposedEdit, 'diff'> {
  /** The given plan with the proposed changes. */
  plan: Plan;
}

const optionsSchema = z.strictObject({ seed: count(0, 2 ** 32 - 1), exactBudget: count(0, 1e9) }).partial();

const checkOptions = (options: unknown): EvaluateOptions =>
  locateErrors('options', () => validate(optionsSchema, options ?? {}));

function evaluated(json: unknown, options: EvaluateOptions): EvaluatedPlan {
  const plan = parseAnyPlan(json);
  return { plan, evaluation: evaluatePlan(plan, options) };
}

function studyIn(plan: Plan, wanted: unknown): PlanStudy {
  if (typeof wanted !== 'string') {
    const study = validate(givenStudySchema, wanted);
    return { ...study, id: study.id ?? study.type };
  }
  const kept = findStudy(plan, wanted);
  if (!kept) throw new InputError('', `the plan keeps none called ${JSON.stringify(wanted)}`);
  return kept;
}

/** Checks parsed JSON and fills in its defaults. `warn` hears of unknown fields. Throws `InputError`. */
export function parsePlan(json: unknown, warn?: (warning: string) => void): Plan {
  return parseAnyPlan(json, typeof warn === 'function' ? warn : undefined);
}

/** What `cellwright evaluate --json` prints for this plan. Throws `InputError`. */
export function evaluate(plan: PlanJson | object, options?: EvaluateOptions): Evaluation {
  return evaluated(plan, checkOptions(options)).evaluation;
}

/** What `cellwright compare --json` prints: the inputs that differ and the results that moved. Throws `InputError`. */
export function compare(before: PlanJson | object, after: PlanJson | object, options?: EvaluateOptions): Comparison {
  const checked = checkOptions(options);
  return compareWithFindings(
    locateErrors('before', () => evaluated(before, checked)),
    locateErrors('after', () => evaluated(after, checked)),
  );
}

/** What `cellwright calc MODEL --json` prints for this input. Throws `InputError`. */
export function calc(model: string, input: object): Calculation {
  const { id, run, method } = findModel(model);
  return { ...locateErrors(id, () => run(input)), method };
}

/** Runs a sweep, a goal seek or a failure study: the one given, or the plan's own of that id or name. Rejects with `InputError`. */
export async function runStudy(plan: PlanJson | object, study: Study | string): Promise<StudyResult> {
  const valid = parseAnyPlan(plan);
  return runValidStudy(
    valid,
    locateErrors('study', () => studyIn(valid, study)),
  );
}

/** Proposes better channels or backoff, and leaves the given plan as it is. Throws `InputError`. */
export function optimize(plan: PlanJson | object, request: OptimizeRequest): Proposal {
  const valid = parseAnyPlan(plan);
  const { diff, ...proposal } = runToEnd(optimizeInSteps(valid, request));
  return { ...proposal, plan: applyDiff(valid, diff) };
}

/** What `cellwright growth --json` prints: what to add to cells and backhauls in each year. Throws `InputError`. */
export function growthSchedule(plan: PlanJson | object): GrowthSchedule {
  return runToEnd(scheduleInSteps(parseAnyPlan(plan)));
}
