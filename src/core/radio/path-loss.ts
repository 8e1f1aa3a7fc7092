/** Path loss in dB: free space over the first metre, and then what each stage of a chain adds. */
import type { Plan } from '../plan/schema';
import { PATH_LOSS_DEFAULTS, type PathLossHearing } from './hearing-settings';
import { forEachPixel, type LevelGrid } from './pixel-grid';
import { areasStage } from './stages/areas';
import { calibrationStage } from './stages/calibration';
import { distanceStage } from './stages/distance';
import { floorsStage } from './stages/floors';
import type { Stage } from './stages/stage';
import { wallsStage } from './stages/walls';
import type { Point3 } from './storeys';
import { LIGHT_METRES_PER_US } from './timing';

/** Cheapest first, and best early if it can be negative. A stage with nothing to add to a plan gives null. */
const STAGES: ((plan: Plan, hearing: PathLossHearing) => Stage | null)[] = [
  distanceStage,
  calibrationStage,
  floorsStage,
  areasStage,
  wallsStage,
];

export class PathLoss {
  readonly stages: Stage[];
  /** From this stage on the loss can only grow. */
  private readonly growsFrom: number;
  private latest = { frequencyMhz: NaN, lossDb: NaN };

  constructor(
    plan: Plan,
    readonly hearing: PathLossHearing,
  ) {
    this.stages = STAGES.flatMap((stageFor) => stageFor(plan, hearing) ?? []);
    const canLower = this.stages.map(({ minDb = 0, minDbPerDecade = 0 }) => minDb < 0 || minDbPerDecade < 0);
    this.growsFrom = canLower.lastIndexOf(true) + 1;
  }

  /** Friis's 20 log(4π / λ), and the loss added to every path. */
  firstMetreDb(frequencyMhz: number): number {
    if (frequencyMhz !== this.latest.frequencyMhz) {
      const freeSpaceDb = 20 * Math.log10((4 * Math.PI * frequencyMhz) / LIGHT_METRES_PER_US);
      this.latest = {
        frequencyMhz,
        lossDb: freeSpaceDb + (this.hearing.extraLossDb ?? PATH_LOSS_DEFAULTS.extraLossDb),
      };
    }
    return this.latest.lossDb;
  }

  /** Exact up to `maxDb`. Beyond that, some figure that is above `maxDb` too. */
  beyondFirstMetreDb(tx: Point3, rx: Point3, frequencyMhz: number, maxDb = Infinity): number {
    const { stages } = this;
    let lossDb = 0;
    for (let stage = 0; stage < stages.length; stage++) {
      const leftDb = stage < this.growsFrom ? Infinity : maxDb - lossDb;
      if (leftDb < 0) break;
      lossDb += stages[stage].lossDb(tx, rx, frequencyMhz, leftDb);
    }
    return lossDb;
  }

  /** `beyondFirstMetreDb` towards each pixel, added to `lossDb`. Exact where the sum is at most `maxDb`. */
  addOver(tx: Point3, grid: LevelGrid, frequencyMhz: number, lossDb: Float32Array, maxDb: number): void {
    for (const stage of this.stages) stage.addOver?.(tx, grid, frequencyMhz, lossDb);
    const slow = this.stages.filter(({ addOver }) => !addOver);
    const slackDb = slow.some(({ minDb = 0, minDbPerDecade = 0 }) => minDb < 0 || minDbPerDecade < 0) ? Infinity : 0;
    for (const stage of slow)
      forEachPixel(grid, (centre, pixel) => {
        const leftDb = maxDb + slackDb - lossDb[pixel];
        if (leftDb >= 0) lossDb[pixel] += stage.lossDb(tx, centre, frequencyMhz, leftDb);
      });
  }

  /** What every path between two storeys loses, beyond the two bounds below. */
  betweenStoreysDb(from: number, to: number, frequencyMhz: number): number {
    return this.stages.reduce((sum, stage) => sum + (stage.betweenStoreysDb?.(from, to, frequencyMhz) ?? 0), 0);
  }

  bound(term: 'minDb' | 'minDbPerDecade'): number {
    return this.stages.reduce((sum, stage) => sum + (stage[term] ?? 0), 0);
  }
}
