/** An Ekahau project's floors, and what is built on them. Its unit is each floor's own, and y runs down. */
import { sum } from '../../core/numeric/distribution';
import { groupBy } from '../../core/numeric/group-by';
import { distanceBetween, type Point } from '../../core/plan/geography';
import { formatDistance } from '../../core/text/format';
import type { ImportLog } from '../import-log';
import type { Archive } from '../read/archive';
import { BUILDING_GAP_M, hundredths, scaleFromWidth, vertexOf, type BuildingDraft } from './draft';
import { indexed, type EkahauProject } from './ekahau-project';

export interface Floor {
  id: string;
  metres: (point: Point) => Point;
}
export type Floors = Map<string | undefined, Floor>;
type Material = EkahauProject['wallTypes'][number];

export const NO_FLOOR = 'its floor is not in the project';
const MAX_MISALIGNMENT_M = 1.5;

/** A plan has one loss for all bands, and what stands in the way stands on the floor. */
function lossDbPerM(type: Material, log: ImportLog): number | undefined {
  const { name = 'A material', propagationProperties: bands, lowerEdge } = type;
  if (new Set(bands.map(({ attenuationFactor }) => attenuationFactor)).size > 1)
    log.notes.add(`"${name}" has a loss for each band; that at 5 GHz is used for all.`);
  if (lowerEdge) log.notes.add(`"${name}" starts ${lowerEdge} m above the floor, and is taken to reach down to it.`);
  return (bands.find(({ band }) => band === 'FIVE') ?? bands.at(0) ?? type).attenuationFactor;
}

/** The shift that lays a floor's alignment points on those of the floors placed so far. */
function alignment(
  { referencePoints }: EkahauProject,
  { id, where }: EkahauProject['floorPlans'][number],
  unshifted: Floor['metres'],
  placed: Floors,
  log: ImportLog,
): Point | undefined {
  const shifts = referencePoints.flatMap(({ projections }) => {
    const own = projections.find(({ floorPlanId }) => floorPlanId === id);
    const [there] = projections.flatMap(({ floorPlanId, coord }) => placed.get(floorPlanId)?.metres(coord) ?? []);
    const here = own && unshifted(own.coord);
    return here && there ? { x: there.x - here.x, y: there.y - here.y } : [];
  });
  if (!shifts.length) return undefined;
  const [x, y] = (['x', 'y'] as const).map((axis) => sum(shifts.map((shift) => shift[axis])) / shifts.length);
  const worstM = Math.max(...shifts.map((shift) => distanceBetween(shift, { x, y })));
  if (worstM > MAX_MISALIGNMENT_M)
    log.flag(where, `its alignment points are up to ${formatDistance(worstM)} off, as floors are shifted, not turned`);
  return { x, y };
}

export async function addFloors(draft: BuildingDraft, project: EkahauProject, archive: Archive): Promise<Floors> {
  const { log } = draft;
  const floors: Floors = new Map();
  const slabs = indexed(project.floorTypes);
  const storeys = new Map(project.buildingFloors.map((storey) => [storey.floorPlanId, storey]));
  const numberOf = ({ id }: { id: string }): number => storeys.get(id)?.floorNumber ?? 0;
  const buildings = [...groupBy(project.floorPlans, ({ id }) => storeys.get(id)?.buildingId ?? id).values()];
  if (buildings.length > 1)
    log.assumed.add(`Floors that are not of one building are laid side by side, ${BUILDING_GAP_M} m apart.`);
  let eastM = -BUILDING_GAP_M;
  for (const plans of buildings) {
    const corner = { x: eastM + BUILDING_GAP_M, y: 0 };
    let ceilingM: number | undefined;
    for (const plan of plans.sort((a, b) => numberOf(a) - numberOf(b))) {
      const { where, width, height, name = 'Floor #' } = plan;
      const scale =
        plan.metersPerUnit && plan.metersPerUnit > 0 ? plan.metersPerUnit : scaleFromWidth(where, width, log);
      const unshifted = ({ x, y }: Point): Point => ({ x: x * scale, y: (height - y) * scale });
      const aligned = alignment(project, plan, unshifted, floors, log);
      if (!aligned && ceilingM !== undefined)
        log.assumed.add(`"${name}" has no alignment points, so its lower left corner is put over the lowest floor's.`);
      const shift = aligned ?? corner;
      const storey = storeys.get(plan.id);
      const [slab, thicknessM] = [slabs.get(storey?.floorTypeId), storey?.thickness ?? 0.5];
      const slabDbPerM = slab && lossDbPerM(slab, log);
      const elevationM = ceilingM === undefined ? 0 : hundredths(ceilingM + thicknessM);
      ceilingM = elevationM + (storey?.height ?? 2.5);
      const pictures = [plan.bitmapImageId, plan.imageId].flatMap((id) => (id ? `image-${id}` : []));
      const [bytes] = (
        await archive.unpack(pictures.filter((one) => archive.names.includes(one)).slice(0, 1))
      ).values();
      const id = draft.add('floor', where, name, {
        elevationM,
        lossDb: slabDbPerM && hundredths(slabDbPerM * thicknessM),
        underlay: await draft.underlay(where, bytes, shift, width * scale, height * scale),
      });
      if (plan.gpsReferencePoints.length) log.ignore(where, 'its GPS reference points are not used');
      if ((plan.rotateUpDirection ?? 'UP') !== 'UP') log.ignore(where, 'it is shown as its picture is, not turned');
      const metres = (point: Point): Point => ({ x: unshifted(point).x + shift.x, y: unshifted(point).y + shift.y });
      if (id) floors.set(plan.id, { id, metres });
      eastM = Math.max(eastM, shift.x + width * scale);
    }
  }
  return floors;
}

export function addWalls(draft: BuildingDraft, project: EkahauProject, floors: Floors): void {
  const { log } = draft;
  const [points, types] = [indexed(project.wallPoints), indexed(project.wallTypes)];
  for (const { where, point1Id, point2Id, wallPoints, wallTypeId } of project.wallSegments) {
    const [from, to] = [point1Id ?? wallPoints[0], point2Id ?? wallPoints[1]].map((id) => points.get(id)?.location);
    const [floor, type] = [floors.get(from?.floorPlanId), types.get(wallTypeId)];
    if (!from || !to) log.skip(where, 'one of its ends is not in the project');
    else if (!floor || to.floorPlanId !== from.floorPlanId) log.skip(where, 'its ends are not on one known floor');
    else {
      const perM = type && lossDbPerM(type, log);
      const lossDb =
        perM === undefined || type?.thickness === undefined ? undefined : hundredths(perM * type.thickness);
      if (lossDb === undefined) log.ignore(where, 'its type gives no loss, so it is taken as drywall');
      draft.add('wall', where, 'W#', {
        name: type?.name,
        points: [from, to].map(({ coord }) => vertexOf(floor.metres(coord))),
        floor: floor.id,
        lossDb,
        heightM: type?.upperEdge,
      });
    }
  }
}

/** Undefined, and listed, if its floor is not known. */
export function outlineOf(
  { where, floorPlanId, area }: EkahauProject['exclusionAreas'][number],
  floors: Floors,
  log: ImportLog,
): { floor: string; corners: [number, number][] } | undefined {
  const floor = floors.get(floorPlanId);
  if (!floor) log.skip(where, NO_FLOOR);
  return floor && { floor: floor.id, corners: area.map((corner) => vertexOf(floor.metres(corner))) };
}

export function addObstacles(draft: BuildingDraft, project: EkahauProject, floors: Floors): void {
  const { log } = draft;
  const types = indexed(project.attenuationAreaTypes);
  for (const area of project.attenuationAreas) {
    const [outline, type] = [outlineOf(area, floors, log), types.get(area.attenuationAreaTypeId)];
    const loss = { name: type?.name, lossDbPerM: type && lossDbPerM(type, log), heightM: type?.upperEdge };
    if (outline) draft.add('attenuationArea', area.where, 'AA#', { ...outline, ...loss });
  }
  for (const area of project.exclusionAreas) {
    const outline = outlineOf(area, floors, log);
    if (outline) draft.add('noMountArea', area.where, 'NM#', { name: area.name, ...outline });
    log.notes.add('Exclusion areas become no-mount areas, and are cut out of user areas.');
  }
}
