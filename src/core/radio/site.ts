import { isSeenWorking } from './known-levels';
import { positionsById } from '../input/validate';
import { trueNorthDeg } from '../numeric/true-north';
import type { PlanRadio } from '../plan/kinds/radio';
import type { Plan, PlanNode } from '../plan/schema';
import { antennaOf, withPattern, type Antenna } from './antenna';
import type { PathLossHearing } from './hearing-settings';
import { PathLoss } from './path-loss';
import { Storeys } from './storeys';

/** What holds for a plan whichever of its links are on the air, and on whatever channels. */
export class Site {
  readonly nodeIndex: ReadonlyMap<string, number>;
  /** For each node, those it receives at any distance: listed pairs, and the ends of links seen working. */
  readonly statedTx = new Map<number, Set<number>>();
  readonly pathLoss: PathLoss | null;
  readonly storeys: Storeys;

  constructor(private readonly plan: Plan) {
    const { hearing, nodes, links } = plan;
    this.pathLoss = hearing.model === 'path-loss' ? new PathLoss(plan, hearing) : null;
    this.storeys = new Storeys(plan);
    this.nodeIndex = positionsById(nodes);
    if (hearing.model === 'explicit') for (const [rx, tx] of hearing.hears) this.state(rx, tx);
    for (const { from, to } of links.filter(isSeenWorking)) {
      this.state(from, to);
      this.state(to, from);
    }
  }

  /** For a plan that differs only in where its nodes stand. A calibrated path loss knows where the surveyed radios are. */
  afterMove(moved: Plan): Site {
    return this.pathLoss ? new Site(moved) : this;
  }

  /** `aimDeg` is the direction to use if neither the radio nor its node states one. */
  antennaAt(hearing: PathLossHearing, node: PlanNode, radio: PlanRadio | undefined, aimDeg = 0): Antenna {
    const antenna = antennaOf(
      this.storeys.locate(node),
      hearing,
      aimDeg,
      withPattern(this.plan, node),
      radio && withPattern(this.plan, radio),
    );
    // A stated direction is from true north, while the aim is already on the plan.
    if ((radio?.azimuthDeg ?? node.azimuthDeg) !== undefined)
      antenna.azimuthDeg += trueNorthDeg(this.plan.origin, node);
    return antenna;
  }

  private state(rxId: string, txId: string): void {
    const [rx, tx] = [this.nodeIndex.get(rxId) ?? -1, this.nodeIndex.get(txId) ?? -1];
    if (!this.statedTx.get(rx)?.add(tx)) this.statedTx.set(rx, new Set([tx]));
  }
}
