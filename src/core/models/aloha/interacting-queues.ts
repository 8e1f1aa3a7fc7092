import { expectation, lawFromLogs } from '../../numeric/distribution';
import { logAdd } from '../../numeric/log-sum';
import { findRoot } from '../../numeric/roots';
import { BacklogChain, logComplement } from './backlog-chain';

export interface BufferedUsers {
  users: number;
  arrivalProbability: number;
  retryProbability: number;
}

/** The chance that no other user sends, given the state of one's own. */
export interface ClearChances {
  idle: number;
  active: number;
  blocked: number;
}

export interface UserQueue {
  clearProbability: ClearChances;
  idleProbability: number;
  meanQueue: number;
  meanDelaySlots: number;
}

/** What all users together carry when every queue is full. */
export function saturationThroughput(users: number, retryProbability: number): number {
  const logOthersHold = (users - 1) * Math.log1p(-retryProbability);
  const oneRetries = Math.exp(Math.log(users * retryProbability) + logOthersHold);
  return oneRetries / (oneRetries - Math.expm1(logOthersHold));
}

/**
 * The chain on the numbers of active and blocked users. At most one is active, and that state is entered only from the
 * all-blocked state with as many busy users, so the two merge into one level of a backlog chain.
 */
class SystemChain {
  private readonly chain: BacklogChain;
  private readonly logHold: number;
  private readonly logQuiet: number;

  constructor(private readonly system: BufferedUsers) {
    this.logHold = Math.log1p(-system.retryProbability);
    this.logQuiet = Math.log1p(-system.arrivalProbability);
    this.chain = new BacklogChain(system.users, Math.log(system.arrivalProbability), this.logQuiet);
  }

  /** `logStays` is the chance that a user who succeeds still has a packet. */
  solve(logStays: number): ClearChances & { idleDisturbed: number } {
    const { chain, logHold, logQuiet } = this;
    const { users, retryProbability } = this.system;
    const logEmpties = logComplement(logStays);
    const byLevel = (value: (busy: number) => number): Float64Array =>
      new Float64Array(users + 1).map((_, busy) => value(busy));
    const logOthersSilent = (busy: number): number => chain.logNoArrival(busy) + Math.max(0, busy - 1) * logHold;
    const logRetryWins = (busy: number): number => Math.log(busy * retryProbability) + logOthersSilent(busy);
    const logOdds = byLevel((busy) => logRetryWins(busy) + logStays - logComplement(logOthersSilent(busy) + logStays));
    const logNoneActive = logOdds.map((odds) => -logAdd(0, odds));
    const logOneActive = logOdds.map((odds) => -logAdd(0, -odds));
    const logLoneCollides = (busy: number): number =>
      logAdd(logOneActive[busy], logNoneActive[busy] + logComplement(busy * logHold));
    const weights = chain.logWeights(
      (busy) =>
        logEmpties + logAdd(logNoneActive[busy] + logRetryWins(busy), logOneActive[busy] + logOthersSilent(busy)),
      logLoneCollides,
    );
    const seenBy = (logUsers: (busy: number) => number): Float64Array =>
      lawFromLogs(byLevel((busy) => weights[busy] + logUsers(busy)));
    const blockedUsers = (busy: number): number =>
      Math.max(0, busy - 1) + Math.exp(logNoneActive[busy]) * Math.min(1, busy);
    const seenByIdle = seenBy((busy) => Math.log(users - busy));
    const logClearForIdle = (busy: number): number =>
      logNoneActive[busy] + busy * logHold + (users - busy - 1) * logQuiet;
    return {
      idle: expectation(seenByIdle, (busy) => Math.exp(logClearForIdle(busy))),
      idleDisturbed: expectation(seenByIdle, (busy) => -Math.expm1(logClearForIdle(busy))),
      active: expectation(
        seenBy((busy) => logOneActive[busy]),
        (busy) => Math.exp(logOthersSilent(busy)),
      ),
      blocked: expectation(
        seenBy((busy) => Math.log(blockedUsers(busy))),
        (busy) => (busy * Math.exp(logNoneActive[busy] + logOthersSilent(busy))) / blockedUsers(busy),
      ),
    };
  }
}

/** One user's queue, at the point where it and the system chain agree. The load must be stable. */
export function solveUserQueue(system: BufferedUsers): UserQueue {
  const { arrivalProbability: arrival, retryProbability: retry } = system;
  const chain = new SystemChain(system);
  const serviceOf = ({ active, blocked }: ClearChances): number => arrival * active + (1 - arrival) * retry * blocked;
  const logArrival = Math.log(arrival);
  const logStays = findRoot(
    logArrival,
    -1e-17,
    (guess) => guess - logArrival + Math.log(serviceOf(chain.solve(guess))),
  );
  const { idleDisturbed, ...clearProbability } = chain.solve(logStays);
  const empties = -Math.expm1(logStays);
  const emptying = empties * serviceOf(clearProbability);
  const cycle = emptying + arrival * idleDisturbed;
  const waitSlots = ((idleDisturbed / cycle) * (1 - arrival)) / empties;
  return {
    clearProbability,
    idleProbability: emptying / cycle,
    meanQueue: arrival * waitSlots,
    meanDelaySlots: 1 + waitSlots,
  };
}
