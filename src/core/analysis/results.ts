import type { CellModel } from '../plan/cell-schema';
import type { AccessProtocol } from '../plan/group-schema';
import type { RecordKind } from '../plan/records';

export type Method = 'exact' | 'approximate' | 'simulated';

export type FindingKind =
  | 'cell-over-target'
  | 'starved-link'
  | 'hidden-sender'
  | 'one-way-blocking'
  | 'out-of-range'
  | 'long-starvation'
  | 'not-converged'
  | 'group-overloaded'
  | 'group-not-solved';

export interface Finding {
  kind: FindingKind;
  severity: 'error' | 'warning' | 'note';
  subjectKind: RecordKind;
  /** Ids: the item that suffers first, then those that cause it. */
  subjects: string[];
  /** What is wrong, why, and what to do: whole sentences that use the items' names. */
  message: string;
  cause: string;
  remedy: string;
}

export interface LinkResult {
  id: string;
  channel: string;
  rateMbps: number;
  snrDb: number | null;
  /** The share of time the link transmits in the contention model. */
  airtime: number;
  /** 0 when exact, else a 95% half-width. */
  airtimeError: number;
  method: Method;
  /** Payload delivered, after overheads, collisions and hidden senders. */
  throughputMbps: number;
  throughputMethod: Method;
  /** A 95% half-width where sampling gives one. */
  throughputErrorMbps: number | null;
  /** What the link would deliver, saturated, with the air to itself. */
  aloneMbps: number;
  /** Whether the fixed point behind `throughputMbps` settled. */
  converged: boolean;
  /** How many links block this one. */
  contenders: number;
  hiddenSenders: number;
}

export interface OneWayPair {
  blocker: string;
  blocked: string;
  /** Why, in words. */
  reason: string;
}

export interface ProductForm {
  holds: boolean;
  /** Sorted by the blocker's position in the plan, then the other's. */
  oneWayPairs: OneWayPair[];
}

export interface LinkAnalysis {
  links: LinkResult[];
  productForm: ProductForm;
  findings: Finding[];
  /** What the numbers rest on, and what in this plan is unvalidated, as sentences for a report. */
  assumptions: string[];
}

/** A result that only some models have. */
export interface Detail {
  key: string;
  label: string;
  unit: string;
  value: number | null;
}

export interface CellResult {
  id: string;
  model: CellModel;
  offeredErlangs: number;
  channels: number;
  blocking: number;
  targetBlocking: number;
  carriedErlangs: number;
  /** The fewest channels that meet the target. */
  channelsNeeded: number;
  /** The traffic the cell can still take within its target; negative when it is over. */
  headroomErlangs: number;
  method: Method;
  details: Detail[];
  /** Why the cell has no steady state. */
  reason?: string;
}

export interface GroupResult {
  id: string;
  protocol: AccessProtocol;
  members: number;
  dataChannels: number;
  /** Null for members that always have a packet. */
  offeredMbps: number | null;
  /** The figures from here on are null, with a `reason`, when the group cannot be solved. */
  capacityMbps: number | null;
  throughputMbps: number | null;
  perMemberMbps: number | null;
  meanBusyChannels: number | null;
  utilization: number | null;
  /** Also null without an offered load, in overload, and for methods whose model gives no delay. */
  meanDelaySlots: number | null;
  overloaded: boolean;
  method: Method;
  warning?: string;
  reason?: string;
}

export interface CalculationResult {
  id: string;
  model: string;
  /** What `calc` prints; null, with a `reason`, if the input is refused. */
  output: object | null;
  reason?: string;
}

export interface Totals {
  /** Links and groups together. */
  throughputMbps: number;
  /** Null without cells. */
  worstBlocking: number | null;
  /** Jain's index over the Mbit/s of saturated links; null when none delivers anything. */
  fairness: number | null;
}

export interface Evaluation extends LinkAnalysis {
  cells: CellResult[];
  groups: GroupResult[];
  calculations: CalculationResult[];
  totals: Totals;
}

/** A pause in long work. `partial` is a complete result so far, with wider error bars than the final one. */
export interface Progress<Result> {
  fraction: number;
  stage: string;
  partial?: Result;
}
