import { isRecord, parseDecimal } from '../core/input/validate';
import type { GeoPoint } from '../core/plan/geography';
import type { Survey } from './survey';

interface Meshviewer {
  nodes: unknown[];
  links?: unknown;
}

export function isMeshviewer(json: unknown): json is Meshviewer {
  return isRecord(json) && Array.isArray(json.nodes) && json.nodes.some((node) => isRecord(node) && 'node_id' in node);
}

function textOf(value: unknown): string | undefined {
  return (typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '') || undefined;
}

function positionOf(location: unknown): GeoPoint | string {
  const given = isRecord(location) ? [location.latitude, location.longitude].map(textOf) : [];
  if (given.every((text) => text === undefined)) return 'it has no position';
  const [lat, lon] = given.map((text) => parseDecimal(text ?? ''));
  if (lat === undefined || lon === undefined || Math.abs(lat) > 90 || Math.abs(lon) > 180)
    return `its position (${given.map((text) => text ?? 'missing').join(', ')}) is not a latitude and a longitude`;
  return lat === 0 && lon === 0 ? 'it has no position (0, 0 is a placeholder)' : { lat, lon };
}

/** Reads the map data that Freifunk and other Gluon communities publish. */
export function readMeshviewer({ nodes, links }: Meshviewer, prefix: string): Survey {
  const survey: Survey = { sites: [], connections: [], skipped: [] };
  nodes.forEach((node, index) => {
    const { node_id: nodeId, hostname, location } = isRecord(node) ? node : ({} as Record<string, unknown>);
    const [id, name] = [textOf(nodeId), textOf(hostname)];
    const where = `${prefix}nodes[${index}]${id ? ` (${JSON.stringify(id)})` : ''}`;
    if (id) survey.sites.push({ where, id, name, place: positionOf(location) });
    else survey.skipped.push({ where, reason: 'it has no node_id' });
  });
  if (links !== undefined && !Array.isArray(links))
    survey.skipped.push({ where: `${prefix}links`, reason: 'it is not a list' });
  (Array.isArray(links) ? links : []).forEach((link: unknown, index) => {
    const where = `${prefix}links[${index}]`;
    const [type, from, to] = isRecord(link) ? [link.type, link.source, link.target].map(textOf) : [];
    if (!from || !to) survey.skipped.push({ where, reason: 'it lacks a source or a target' });
    else if (type?.toLowerCase() === 'wifi') survey.connections.push({ where, from, to });
    else survey.skipped.push({ where, reason: `it is not a radio link (${type ? `type ${type}` : 'no type'})` });
  });
  return survey;
}
