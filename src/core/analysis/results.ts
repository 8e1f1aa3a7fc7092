import type { CellModel } from '../plan/cell-schema';
import type { Point } from '../plan/geography';
import type { AccessProtocol } from '../plan/group-schema';
import type { RecordKind } from '../plan/records';
import type { Band } from '../radio/bands';
import type { Method } from './method';
import type { LoadStatus, Verdict } from './verdict/types';

export type { Method };

export type FindingKind =
  | 'unmet-load'
  | 'coverage-gap'
  | 'overloaded-radio'
  | 'busy-channel'
  | 'no-signal-levels'
  | 'cell-over-target'
  | 'starved-link'
  | 'hidden-sender'
  | 'one-way-blocking'
  | 'out-of-range'
  | 'unheard-receiver'
  | 'short-coverage-class'
  | 'long-starvation'
  | 'illegal-channel'
  | 'over-power-limit'
  | 'indoor-only-channel'
  | 'dfs-channel'
  | 'certified-only-channel'
  | 'unknown-region'
  | 'not-converged'
  | 'growth-over-target'
  | 'too-few-callers'
  | 'uncovered-traffic'
  | 'backhaul-congested'
  | 'no-path'
  | 'demand-short'
  | 'group-overloaded'
  | 'group-not-solved';

export interface Finding {
  kind: FindingKind;
  severity: 'error' | 'warning' | 'note';
  subjectKind: RecordKind;
  /** Ids: the item that suffers first, then those that cause it. */
  subjects: string[];
  /** How many of the subjects suffer, where that is more than the first. */
  sufferers?: number;
  /** What is wrong, why, and what to do: whole sentences that use the items' names. */
  message: string;
  cause: string;
  remedy: string;
}

/** A way of saving work that makes a result rougher than usual. */
export type Shortcut =
  'few-trials' | 'work-budget' | 'few-rounds' | 'step-limit' | 'short-simulation' | 'jammed' | 'some-cliques';

export interface ReducedEffort {
  /** How many links it concerns. */
  links: number;
  shortcuts: Shortcut[];
  /** A sentence for each shortcut. */
  reasons: string[];
}

/** A station that harms a link without taking turns with it. */
export interface LinkInterferer {
  node: string;
  /** Its busiest link; for `replies`, the link that it answers. */
  link: string;
  /**
   * `data` and `replies` (ACKs and CTSs) corrupt the link's frames. With `carrier-sense`, it is too faint for the link's
   * sender to sense, but holds that back together with others.
   */
  effect: 'data' | 'replies' | 'carrier-sense';
  /** At the link's receiver; at its sender for `carrier-sense`, or if only that hears it. Null if it is that station. */
  rssiDbm: number | null;
  /** The model's estimate of the share of frames that it costs at `bestRateMbps`, or of free time for `carrier-sense`. */
  harm: number;
}

export interface LinkResult {
  id: string;
  channel: string;
  rateMbps: number;
  /** The RSSI at its receiver, where it is measured or path loss gives it. */
  signalDbm: number | null;
  snrDb: number | null;
  /** The share of time the link transmits in the contention model. */
  airtime: number;
  /** 0 when exact, else a 95% half-width. */
  airtimeError: number;
  method: Method;
  /** Null for a saturated link. Under routed traffic, all that is asked of it in both directions. */
  offeredMbps: number | null;
  /** Payload delivered, after overheads, collisions and hidden senders. */
  throughputMbps: number;
  throughputMethod: Method;
  /** Only under routed traffic: the parts of `throughputMbps` that go from `to` to `from`, and that are its own stated load. */
  reverseMbps?: number;
  ownMbps?: number;
  /** A 95% half-width where sampling gives one. */
  throughputErrorMbps: number | null;
  /** What the link would deliver, saturated, with the air to itself. */
  aloneMbps: number;
  /** Whether the fixed point behind `throughputMbps` settled. */
  converged: boolean;
  /** How many links block this one. */
  contenders: number;
  hiddenSenders: number;
  /** The share of time that its sender finds the channel busy. Its own exchanges count, and overlaps count once. */
  utilization: number;
  /** Null if it was solved with the usual effort. */
  reducedEffort: Shortcut | null;
  /** Only if its sender cannot hear the acknowledgements and the model assumes that it does: it delivers far less. */
  unacknowledged?: true;
  /** These three only where interference goes by level. The SINR is against the mean interference while it is on the air. */
  sinrDb?: number | null;
  /** The rate that noise alone would allow. Interference can make `rateMbps` lower. */
  bestRateMbps?: number;
  /** The most harmful first. */
  interferers?: LinkInterferer[];
}

/** A radio that serves users, or a node on one channel as the sender of its links. Users' Mbit/s are goodput. */
export interface RadioResult {
  id: string;
  node: string;
  channel: string;
  /** The ids of the links that it sends on. */
  links: string[];
  /** The users who join it, which is a mean and so has a fraction; or else the receivers of its links. */
  users: number;
  /** The sum of its links' stated loads; null if none states one. */
  offeredMbps: number | null;
  throughputMbps: number;
  /** The share of time that it sends. */
  airtime: number;
  /** The share of time that it finds its channel busy, its own frames included. */
  utilization: number;
  /** Only for a radio that serves users. */
  access?: AccessResult;
}

export interface AccessResult {
  band: Band;
  widthMhz: number;
  /** Null without any traffic. */
  status: LoadStatus | null;
  /** The share of their traffic that its users get. */
  deliveredShare: number;
  /** Shares of all time: for its users' frames both ways, and for beacons and other people's networks. */
  cellAirtime: number;
  reservedAirtime: number;
  /** Over its users, towards them and before interference; null without any. */
  meanSignalDbm: number | null;
  meanRateMbps: number | null;
}

/** Mbit/s are goodput, down and up together. */
export interface UserAreaResult {
  id: string;
  users: number;
  coveredShare: number;
  offeredMbps: number;
  throughputMbps: number;
  /** Met if enough is covered, and each of its radios carries its load. */
  status: LoadStatus;
  doubt?: string;
  /**
   * When all users of the plan grow in number together: the growth that its radios were shown to carry, and that beyond
   * which they do not. 0.4 is 40%. Null without traffic, or without the search.
   */
  growth: number | null;
  maxGrowth: number | null;
  /** The ids of the radios that carry its traffic, the most loaded first. */
  radios: string[];
  /** A place in its largest uncovered part. */
  gapAt: Point | null;
}

export interface UserResults {
  userAreas: UserAreaResult[];
  radios: RadioResult[];
}

export type UserAnalysis = UserResults & Commentary;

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

interface Commentary {
  findings: Finding[];
  assumptions: string[];
}

export interface LinkAnalysis {
  links: LinkResult[];
  radios: RadioResult[];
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
  /** The fewest channels that meet the target, in whole carriers. It can exceed `maxChannels`. */
  channelsNeeded: number;
  /** Only where its carriers are limited. */
  maxChannels?: number;
  /** The traffic the cell can still take within its target; negative when it is over. */
  headroomErlangs: number;
  /** Only where it depends on other cells: how far all their traffic can grow together before it passes its target. */
  maxGrowth?: number;
  /** Only in a plan that states growth. 0 if it is over its target now; null, with a `yearsReason`, if it never will be. */
  yearsToTarget?: number | null;
  yearsReason?: string;
  method: Method;
  /** The part of the offered traffic that comes from demand areas. */
  areaErlangs: number;
  /** Only where calls overflow: its traffic that neighbours carry, which counts as carried, and theirs that it carries. */
  passedErlangs?: number;
  takenErlangs?: number;
  /** The share of calls that its backhaul refuses; 0 without one. */
  backhaulBlocking: number;
  details: Detail[];
  /** Why the cell has no steady state. */
  reason?: string;
}

export interface AreaResult {
  id: string;
  areaKm2: number;
  /** Served and uncovered traffic add up to this. */
  offeredErlangs: number;
  servedErlangs: number;
  uncoveredErlangs: number;
  /** A place in its widest uncovered part. */
  gapAt: Point | null;
}

export interface BackhaulResult {
  id: string;
  channels: number;
  cells: number;
  /** What its cells let through to it. */
  offeredErlangs: number;
  blocking: number;
  /** Half of the strictest target among its cells. */
  targetBlocking: number;
  channelsNeeded: number;
}

export interface CellAnalysis extends Commentary {
  cells: CellResult[];
  areas: AreaResult[];
  backhauls: BackhaulResult[];
}

/** What holds demands back: a link, a trunk, or the uplink of the gateway that `id` names. */
export interface Bottleneck {
  kind: 'link' | 'trunk' | 'node';
  id: string;
  /** The direction in which it is used. */
  from: string;
  to: string;
  cause: 'capacity' | 'shared-air' | 'hidden-nodes';
  /** What it could carry with the air to itself, what it does carry, and for how many. */
  capacityMbps: number;
  carriedMbps: number;
  subscribers: number;
  /** The busiest of the links that share its air or are hidden from it, and how many there are. */
  otherLinks: string[];
  otherCount: number;
  /** Its fields that an import made up. */
  assumed: string[];
}

/** Both directions together, but for `utilization`, which is that of the fuller one. */
export interface TrunkResult {
  id: string;
  offeredMbps: number;
  throughputMbps: number;
  utilization: number;
}

export interface DemandResult {
  /** The id of the demand, or of the node whose gateway traffic this is, as `source` says. */
  id: string;
  source: 'demand' | 'node';
  name: string;
  /** Null for a gateway that cannot be reached. */
  from: string | null;
  to: string | null;
  /** These two are for all its subscribers together. */
  wantedMbps: number | null;
  throughputMbps: number;
  /** Set where it is not one. */
  subscribers?: number;
  /** Only under routed traffic: what each subscriber gets when all take all they can. */
  allBusyMbps?: number;
  /** Likewise, what one can take while the others are at their stated loads; null if it states none itself. */
  busyHourMbps?: number | null;
  /** What keeps it below its stated load, or else what limits `allBusyMbps`. Without routed traffic, only a trunk or an uplink. */
  limit?: Bottleneck;
  /** Node ids from source to destination; empty if there is no path. */
  via: string[];
  /** Ids of links and trunks in order; empty if there is no path. */
  path: string[];
  /** The positions in `path` of its trunks, if it has any. */
  trunkSteps?: number[];
  /** The busiest link in the stretch of air that limits it; null if it gets all it wants, or no link is to blame. */
  bottleneck: string | null;
  /** The other links that fill that stretch of air. */
  contendingLinks: string[];
  /** Collisions then keep the real rate well below this one. */
  hasHiddenSenders: boolean;
  /** The share of the air that stated demands ask for, in the fullest stretch of its path. Above 1 they do not fit. */
  askedAirtime: number;
  method: Method;
}

export interface DemandAnalysis extends Commentary {
  demands: DemandResult[];
  trunks: TrunkResult[];
  shortcut?: Shortcut;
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
  /** The sum of stated loads, and what arrives of them. Saturated links count in neither. */
  offeredMbps: number;
  deliveredMbps: number;
  /** Links, users and groups together. */
  throughputMbps: number;
  /** Null without cells. */
  worstBlocking: number | null;
  /** Jain's index over the Mbit/s of saturated links; null when none delivers anything. */
  fairness: number | null;
}

/** End-to-end rates at the two extremes of the channels that an import assumed. Null where that is too large to work out. */
export interface ChannelRange {
  /** How many links have an assumed channel. */
  links: number;
  oneChannel: { slowestMbps: number; medianMbps: number } | null;
  apart: { slowestMbps: number; medianMbps: number } | null;
  /** The least and the most over those two and the plan's own channels, whose rates can lie outside them. */
  span: { slowestMbps: [number, number]; medianMbps: [number, number] };
}

/** Items that are switched off have no row. */
export interface Evaluation extends LinkAnalysis, CellAnalysis, Omit<DemandAnalysis, 'shortcut'> {
  userAreas: UserAreaResult[];
  groups: GroupResult[];
  calculations: CalculationResult[];
  totals: Totals;
  /** Null if everything was solved with the usual effort. */
  reducedEffort: ReducedEffort | null;
  verdict: Verdict;
  /** Only under routed traffic, where channels are assumed. */
  channelRange?: ChannelRange;
}

/** A pause in long work. `partial` is a complete result so far, with wider error bars than the final one. */
export interface Progress<Result> {
  fraction: number;
  stage: string;
  partial?: Result;
  /** Set where `partial` is a whole answer, and the work that follows only refines it. */
  isAnswered?: boolean;
}
