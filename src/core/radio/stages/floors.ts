import type { Plan } from '../../plan/schema';
import { defaultSlabLossDb } from '../materials';
import { Storeys } from '../storeys';
import type { Stage } from './stage';

/** Each slab between two storeys, in full. Where floors share an elevation, the highest stated loss counts. */
export function floorsStage(plan: Plan): Stage | null {
  const storeys = new Storeys(plan);
  if (storeys.elevationsM.length < 2) return null;
  const statedDb: (number | undefined)[] = storeys.elevationsM.map(() => undefined);
  for (const { id, lossDb } of plan.floors ?? []) {
    const storey = storeys.storeyOf(id);
    if (lossDb !== undefined) statedDb[storey] = Math.max(lossDb, statedDb[storey] ?? 0);
  }
  const factor = plan.calibration?.floorFactor ?? 1;
  const slabsDb = (from: number, to: number, frequencyMhz: number): number => {
    let lossDb = 0;
    for (let storey = Math.max(from, to); storey > Math.min(from, to); storey--)
      lossDb += statedDb[storey] ?? defaultSlabLossDb(frequencyMhz);
    return factor * lossDb;
  };
  return {
    label: 'Floors',
    betweenStoreysDb: slabsDb,
    lossDb: (tx, rx, frequencyMhz) => slabsDb(tx.storey, rx.storey, frequencyMhz),
    addOver(tx, grid, frequencyMhz, lossDb) {
      const addedDb = slabsDb(tx.storey, grid.storey, frequencyMhz);
      if (addedDb) for (let pixel = 0; pixel < lossDb.length; pixel++) lossDb[pixel] += addedDb;
    },
  };
}
