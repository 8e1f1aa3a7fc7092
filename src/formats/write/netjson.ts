import { originOf, placeOfNode } from '../../core/plan/geography';
import { getRecord } from '../../core/plan/records';
import type { Plan } from '../../core/plan/schema';
import { CARRIER, type FlatRecord } from './flat-records';
import { jsonByLines } from './json-lines';

/** A NetworkGraph of static routes. Positions are where netjsongraph.js looks for them. */
export function writeNetJson(plan: Plan, records: FlatRecord[]): string {
  const origin = originOf(plan);
  const ofKind = (wanted: string): FlatRecord[] => records.filter(({ kind }) => kind === wanted);
  const nodes = ofKind('node').map(({ id, ...properties }) => {
    const place = origin && placeOfNode(origin, getRecord(plan, 'node', String(id)));
    return {
      id,
      label: properties.name,
      properties: { ...properties, location: place && { lat: place.lat, lng: place.lon } },
    };
  });
  const links = ofKind('link').map(({ from, to, ...properties }) => ({
    source: from,
    target: to,
    cost: 1,
    properties,
  }));
  const rest = records.filter(({ kind }) => kind !== 'node' && kind !== 'link');
  return jsonByLines({
    type: 'NetworkGraph',
    protocol: 'static',
    version: null,
    metric: null,
    label: plan.name,
    nodes,
    links,
    [CARRIER]: rest,
  });
}
