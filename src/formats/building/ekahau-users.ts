/** An Ekahau project's requirement areas, with their capacity needs. */
import { sum } from '../../core/numeric/distribution';
import type { PlanUserArea } from '../../core/plan/kinds/user-area';
import { difference, intersection, union } from '../../core/plan/ring-ops';
import { joinRings, polygonsOf, type Ring } from '../../core/plan/rings';
import { cornersOf } from '../../core/plan/shapes';
import { wlanSchema, type WlanSettings } from '../../core/plan/wlan-settings';
import { listInWords } from '../../core/text/format';
import type { ImportLog } from '../import-log';
import { vertexOf, type BuildingDraft } from './draft';
import { indexed, type EkahauProject } from './ekahau-project';
import { outlineOf, type Floors } from './ekahau-site';

type Application = EkahauProject['applicationProfiles'][number];

function trafficOf(applications: Application[]): Partial<PlanUserArea> {
  const mbps = (isUp: boolean): number => {
    const counted = applications.filter(({ fullDuplex, name = '' }) => fullDuplex || /upload/i.test(name) === isUp);
    return Math.round(sum(counted.map(({ bitRate }) => bitRate)) / 1000) / 1000;
  };
  const heaviest = [...applications].sort((a, b) => b.bitRate - a.bitRate).at(0);
  return {
    downMbps: mbps(false),
    upMbps: mbps(true),
    packetBytes: heaviest?.packetSize ? Math.max(100, Math.min(1500, Math.round(heaviest.packetSize))) : undefined,
    ...(heaviest?.applicationProtocols.includes('UDP') && { transport: 'udp', burstPackets: 1 }),
  };
}

function deviceOf(device: EkahauProject['deviceProfiles'][number]): Partial<PlanUserArea> {
  const { spatialStreams, maxSupportedBandwidth = '', deviceProfileTechnology: technology = '' } = device;
  const standard = /^[ABGN]$/.test(technology) ? '802.11n' : technology === 'AC' ? '802.11ac' : '802.11ax';
  return {
    standard,
    bands: standard === '802.11ax' ? undefined : ['2.4', '5'],
    streams: spatialStreams && Math.min(4, spatialStreams),
    maxWidthMhz: Math.min(160, Number(/\d+/.exec(maxSupportedBandwidth)?.[0] ?? 160)),
  };
}

type Outline = Pick<PlanUserArea, 'corners'>;

/** The corners of what is left of an outline. They stay as they are if nothing is cut off. */
function without(outline: Outline, cuts: Outline[]): Outline['corners'] {
  const regionOf = (one: Outline): Ring[] => (one.corners.length < 3 ? [] : union(polygonsOf(cornersOf(one)).flat()));
  const [whole, excluded] = [regionOf(outline), cuts.flatMap(regionOf)];
  if (!intersection(whole, excluded).length) return outline.corners;
  const left = difference(whole, excluded);
  return left.length ? joinRings(left).map(vertexOf) : [];
}

/** One user area for each kind of device and use, or one without users where only coverage is asked for. */
export function addUserAreas(draft: BuildingDraft, project: EkahauProject, floors: Floors): void {
  const { log } = draft;
  const [requirements, devices] = [indexed(project.requirements), indexed(project.deviceProfiles)];
  const [usages, applications] = [indexed(project.usageProfiles), indexed(project.applicationProfiles)];
  for (const area of project.areas) {
    const { where, name = 'Area #', capacityItems } = area;
    const whole = outlineOf(area, floors, log);
    if (!whole) continue;
    const excluded = project.exclusionAreas.filter(({ floorPlanId }) => floorPlanId === area.floorPlanId);
    const corners = without(
      whole,
      excluded.flatMap((exclusion) => outlineOf(exclusion, floors, log) ?? []),
    );
    if (!corners.length) {
      log.skip(where, 'all of it lies in exclusion areas');
      continue;
    }
    const outline = { ...whole, corners };
    const criteria = requirements.get(area.requirementId)?.criteria ?? [];
    const signals = criteria.filter(({ type }) => type === 'SIGNAL_STRENGTH');
    const minSignalDbm = (signals.find(({ frequencyBand }) => frequencyBand === 'FIVE') ?? signals.at(0))?.value;
    const others = new Set(criteria.filter((one) => !signals.includes(one)).map(({ type }) => type));
    const words = [...others].map((type) => type.toLowerCase().replaceAll('_', ' '));
    if (words.length) log.ignore(where, `only its signal strength is required, not its ${listInWords(words, 9)}`);
    if (!capacityItems.length) draft.add('userArea', where, name, { ...outline, minSignalDbm, users: 0 });
    for (const { deviceCount, deviceProfileId, usageProfileId } of capacityItems) {
      const device = devices.get(deviceProfileId);
      const ids = usages.get(usageProfileId)?.applicationProfileIds;
      const used = ids?.flatMap((id) => applications.get(id) ?? []) ?? [];
      if (!device) log.ignore(where, 'its device profile is not in the project, so the usual device is assumed');
      if (used.length !== ids?.length) log.ignore(where, 'some of its traffic is not in the project');
      draft.add('userArea', where, capacityItems.length > 1 && device?.name ? `${name}, ${device.name}` : name, {
        ...outline,
        minSignalDbm,
        users: deviceCount,
        ...trafficOf(used),
        ...(device && deviceOf(device)),
      });
      log.assumed.add('Traffic is assumed to be download, unless its profile is full duplex or an upload.');
    }
  }
}

/** A plan has one device loss, so the weakest of the devices in use sets it. */
function deviceLossOf({ areas, deviceProfiles }: EkahauProject, log: ImportLog): WlanSettings {
  const used = new Set(areas.flatMap(({ capacityItems }) => capacityItems.map((item) => item.deviceProfileId)));
  const deviceLossDb = Math.max(
    ...deviceProfiles.flatMap(({ id, offset5 }) => (used.has(id) && offset5 !== undefined ? 0 - offset5 : [])),
  );
  if (!wlanSchema.safeParse({ deviceLossDb }).success) return {};
  log.notes.add(`All devices lose ${deviceLossDb} dB, the 5 GHz offset of the weakest in use.`);
  return { deviceLossDb };
}

export function wlanSettingsOf(project: EkahauProject, log: ImportLog): WlanSettings {
  const bands = project.networkCapacitySettings;
  const band = bands.find(({ frequencyBand }) => frequencyBand === 'FIVE') ?? bands.at(0);
  const { numberOfSsids: ssids = NaN, abgRates = [] } = band ?? {};
  // "R5D5" is 5.5 Mbit/s.
  const basic = abgRates.filter(({ state }) => state === 'MANDATORY');
  const beaconRateMbps = Math.min(...basic.map(({ rate }) => Number(rate.slice(1).replace('D', '.'))));
  return {
    ...deviceLossOf(project, log),
    ...(Number.isInteger(ssids) && ssids >= 0 && { ssids: Math.min(16, ssids) }),
    ...(beaconRateMbps >= 1 && beaconRateMbps <= 54 && { beaconRateMbps }),
  };
}
