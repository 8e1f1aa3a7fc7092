/**
 * A first answer for a moved access point. Users join radios anew, so coverage and loads are the final ones. What a radio
 * delivers, and how busy it is, change as the air does that it and the radios it senses ask for.
 */
import { sum } from '../../numeric/distribution';
import { isCovered } from '../../plan/kinds/user-area';
import type { Plan } from '../../plan/schema';
import { spansOverlap } from '../../radio/bands';
import { receivedDbm, spreadDb } from '../../radio/received-power';
import type { Evaluation, RadioResult, UserAreaResult } from '../results';
import { spreadUsers, type Spread } from '../users/spread';
import { meansOf } from '../users/user-results';
import { judgeLinkLoad } from '../verdict/link-load';
import { differs, shifted, type Changes, type RowChanges } from './changes';

function senses({ cells, field }: Spread, listener: number, sender: number): boolean {
  if (listener === sender) return true;
  const [rx, tx] = [cells[listener].radio, cells[sender].radio];
  const [ours, theirs] = [rx.profile.span, tx.profile.span];
  if (ours && theirs ? !spansOverlap(ours, theirs) : rx.channel !== tx.channel) return false;
  const minDbm = rx.antenna.carrierSenseDbm + spreadDb(tx.profile);
  return receivedDbm(field.pathLoss, tx.antenna, rx.antenna, tx.profile.frequencyMhz, minDbm) >= minDbm;
}

function airAround(spread: Spread, cell: number): number {
  return sum(spread.cells.map(({ airtime }, other) => (airtime && senses(spread, cell, other) ? airtime : 0)));
}

const isShort = (share: number): boolean =>
  judgeLinkLoad({ throughputMbps: share, throughputErrorMbps: 0, converged: true }, 1).status === 'unmet';

/** For each area: the users' worth of traffic that is delivered, and whether any of its radios falls short. */
function deliveryByArea({ areas, cells }: Spread, shares: readonly number[]): { users: number; isShort: boolean }[] {
  const found = areas.map(() => ({ users: 0, isShort: false }));
  cells.forEach(({ populations, offeredMbps }, cell) => {
    const fallsShort = offeredMbps > 0 && isShort(shares[cell]);
    for (const { area, users } of populations.flatMap(({ members }) => members)) {
      found[area].users += users * shares[cell];
      found[area].isShort ||= fallsShort;
    }
  });
  return found;
}

/** For a plan whose radios only serve users, so that its results list them in the order of the spread. */
export class ServedUsers {
  private readonly base: Spread;
  private readonly baseAir: number[] = [];
  private readonly baseShares: number[];

  constructor(
    plan: Plan,
    private readonly final: Evaluation,
  ) {
    this.base = spreadUsers(plan);
    this.baseShares = final.radios.map(({ access }) => access?.deliveredShare ?? 1);
  }

  changesAfter(plan: Plan, movedNodes: readonly number[]): Pick<Changes, 'radios' | 'userAreas'> {
    const { base } = this;
    const spread = spreadUsers(plan);
    const cells = [...spread.cells.keys()];
    const changed = cells.filter(
      (cell) =>
        movedNodes.includes(spread.cells[cell].radio.node) ||
        differs(spread.cells[cell].airtime, base.cells[cell].airtime),
    );
    const radios = cells
      .filter((cell) => changed.some((other) => senses(base, cell, other) || senses(spread, cell, other)))
      .map((cell): RowChanges<RadioResult>[number] => [cell, this.radioAfter(spread, cell)]);
    const shares = [...this.baseShares];
    for (const [cell, { access }] of radios) shares[cell] = access?.deliveredShare ?? 1;
    return { radios, userAreas: this.areasAfter(spread, shares) };
  }

  private radioAfter(spread: Spread, cell: number): Partial<RadioResult> {
    const [{ access, utilization, airtime }, { users, offeredMbps }] = [this.final.radios[cell], spread.cells[cell]];
    if (!access) return {};
    const [before, after] = [(this.baseAir[cell] ??= airAround(this.base, cell)), airAround(spread, cell)];
    const room = 1 - access.reservedAirtime;
    const carried = access.status === 'unmet' ? access.deliveredShare * before : Math.max(before, room);
    const deliveredShare = Math.min(access.status === 'unmet' ? 1 : access.deliveredShare, after ? carried / after : 1);
    const busy = (air: number): number => Math.min(1, access.reservedAirtime + air);
    const [ownBefore, ownAfter] = [
      this.base.cells[cell].airtime * access.deliveredShare,
      spread.cells[cell].airtime * deliveredShare,
    ];
    const status = isShort(deliveredShare) ? 'unmet' : access.status === 'uncertain' ? 'uncertain' : 'met';
    return {
      users,
      offeredMbps,
      throughputMbps: offeredMbps * deliveredShare,
      airtime: Math.min(1, shifted(airtime, ownBefore, ownAfter)),
      utilization: Math.min(1, shifted(utilization, busy(before), busy(after))),
      access: {
        ...access,
        ...meansOf(spread.cells[cell]),
        cellAirtime: Math.min(1, shifted(access.cellAirtime, ownBefore, ownAfter)),
        deliveredShare,
        status: offeredMbps ? status : null,
      },
    };
  }

  private areasAfter(spread: Spread, shares: readonly number[]): RowChanges<UserAreaResult> {
    const [before, after] = [deliveryByArea(this.base, this.baseShares), deliveryByArea(spread, shares)];
    return spread.areas.map(({ area, profile, coveredShare }, position) => {
      const was = this.final.userAreas[position];
      const [oldMbps, newMbps] = [before, after].map((of) => of[position].users * (profile.downMbps + profile.upMbps));
      const isUnmet = !isCovered(area, coveredShare) || after[position].isShort;
      return [
        position,
        {
          coveredShare,
          throughputMbps: Math.min(coveredShare * was.offeredMbps, shifted(was.throughputMbps, oldMbps, newMbps)),
          status: isUnmet ? 'unmet' : was.status === 'uncertain' ? 'uncertain' : 'met',
          growth: null,
          maxGrowth: null,
        },
      ];
    });
  }
}
