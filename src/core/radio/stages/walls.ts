import { InputError } from '../../input/input-error';
import type { PlanWall } from '../../plan/kinds/wall';
import type { Plan } from '../../plan/schema';
import { formatNumber } from '../../text/format';
import type { Calibration } from '../calibration-settings';
import { wallLossDb } from '../materials';
import type { LevelGrid } from '../pixel-grid';
import { Storeys, type Point3 } from '../storeys';
import { MAX_WALL_SEGMENTS, WallGrid, type Segment } from '../wall-grid';
import { WallSweep } from '../wall-sweep';
import type { Stage } from './stage';

export function checkWallCount({ walls = [] }: Plan): void {
  const count = walls.reduce((sum, { points }) => sum + points.length - 1, 0);
  if (count > MAX_WALL_SEGMENTS)
    throw new InputError(
      'walls',
      `they have ${count.toLocaleString('en-US')} segments, and the limit is ${formatNumber(MAX_WALL_SEGMENTS)}; simplify them, or split the plan`,
    );
}

/** Both give what the walls' own losses add up to; `addOver` passes that through `effectOf`. */
interface WallIndex {
  lossDb: Stage['lossDb'];
  addOver(
    tx: Point3,
    grid: LevelGrid,
    frequencyMhz: number,
    lossDb: Float32Array,
    effectOf: (sumDb: number) => number,
  ): void;
}

function sweepFrom(
  tx: Point3,
  grid: LevelGrid,
  storeys: Storeys,
  segmentsOn: Segment[][],
  spent?: WallSweep,
): WallSweep {
  const rx = { ...tx, z: grid.z, storey: grid.storey };
  const isUpwards = tx.storey <= rx.storey;
  const [lower, upper] = isUpwards ? [tx, rx] : [rx, tx];
  const crossed = segmentsOn.slice(lower.storey, upper.storey + 1).map((segments, above) => {
    const [from, to] = [0, 1].map((next) => storeys.shareBelow(lower, upper, lower.storey + above + next));
    return isUpwards ? { segments, from, to } : { segments, from: 1 - to, to: 1 - from };
  });
  return new WallSweep(tx, grid, crossed, spent);
}

function indexWalls(walls: readonly PlanWall[], storeys: Storeys): WallIndex {
  const types = new Map<number | string | undefined, number>();
  const samples: PlanWall[] = [];
  const segmentsOn = storeys.sort(walls).map((onStorey, storey) => {
    const segments: Segment[] = [];
    for (const wall of onStorey) {
      const { points, heightM = Infinity } = wall;
      const key = wall.lossDb ?? wall.material;
      const type = types.get(key) ?? samples.push(wall) - 1;
      types.set(key, type);
      const top = storeys.elevationsM[storey] + heightM;
      for (let next = 1; next < points.length; next++) {
        const [[x1, y1], [x2, y2]] = [points[next - 1], points[next]];
        segments.push({ x1, y1, x2, y2, top, type });
      }
    }
    return segments;
  });
  const grids = segmentsOn.map((segments) => (segments.length ? new WallGrid(segments) : null));
  const lossesAt = new Map<number, Float64Array>();
  const lossByType = (frequencyMhz: number): Float64Array => {
    let losses = lossesAt.get(frequencyMhz);
    if (!losses)
      lossesAt.set(frequencyMhz, (losses = Float64Array.from(samples, (wall) => wallLossDb(wall, frequencyMhz))));
    return losses;
  };
  // The radios of a node come one after another.
  let sweep: WallSweep | undefined;
  return {
    addOver(tx, grid, frequencyMhz, lossDb, effectOf) {
      const isSameSpot = (['x', 'y', 'z', 'storey'] as const).every((axis) => sweep?.tx[axis] === tx[axis]);
      if (sweep?.grid !== grid || !isSameSpot) sweep = sweepFrom(tx, grid, storeys, segmentsOn, sweep);
      sweep.addTo(lossDb, lossByType(frequencyMhz), effectOf);
    },
    lossDb(tx, rx, frequencyMhz, maxDb) {
      const losses = lossByType(frequencyMhz);
      const lower = tx.storey <= rx.storey ? tx : rx;
      const upper = lower === tx ? rx : tx;
      let lossDb = 0;
      for (let storey = lower.storey; storey <= upper.storey; storey++) {
        const from = storeys.shareBelow(lower, upper, storey);
        const to = storeys.shareBelow(lower, upper, storey + 1);
        lossDb += grids[storey]?.lossDb(lower, upper, from, to, losses, maxDb - lossDb) ?? 0;
      }
      return lossDb;
    },
  };
}

/** Found by the first wall, since the list itself is made anew whenever something on it is switched off. */
const indexed = new WeakMap<PlanWall, Pick<Plan, 'floors'> & { walls: PlanWall[]; index: WallIndex }>();

function indexOf(walls: PlanWall[], floors: Plan['floors']): WallIndex {
  const known = indexed.get(walls[0]);
  const isCurrent = known?.floors === floors && known?.walls.length === walls.length;
  if (isCurrent && walls.every((wall, index) => wall === known.walls[index])) return known.index;
  const index = indexWalls(walls, new Storeys({ floors }));
  indexed.set(walls[0], { walls, floors, index });
  return index;
}

/** Signals find ways round, so later walls cost less than the first: a survey fits a W + b √W to the walls' sum W. */
function calibrated(index: WallIndex, { wallFactor: a, wallRootFactor: b }: Calibration): Stage {
  const effectOf = (sumDb: number): number => a * sumDb + b * Math.sqrt(sumDb);
  // The quadratic's root, in the form that also holds for a = 0.
  const sumFor = (db: number): number =>
    db > 0 && db < Infinity ? ((2 * db) / (b + Math.sqrt(b * b + 4 * a * db))) ** 2 : db;
  return {
    label: 'Walls',
    lossDb: (tx, rx, frequencyMhz, maxDb) => effectOf(index.lossDb(tx, rx, frequencyMhz, sumFor(maxDb))),
    addOver: (...path) => index.addOver(...path, effectOf),
  };
}

/** The multi-wall model (COST 231 final report, 4.7.2): each wall on the straight path adds its loss, at any angle. */
export function wallsStage({ walls, floors, calibration }: Plan): Stage | null {
  if (!walls?.length) return null;
  const index = indexOf(walls, floors);
  if (calibration) return calibrated(index, calibration);
  return { label: 'Walls', lossDb: index.lossDb, addOver: (...path) => index.addOver(...path, (sumDb) => sumDb) };
}
