import { zipSync } from 'fflate';
import type { WriteJob } from '../file-format';
import type { Position } from './antimeridian';
import { EXTRA_MEMBER, titleOf, type Scalar } from './flat-records';
import { mapItems, outlineOfCell, type MapItem } from './map-items';

/** XML 1.0 has no way to write these. */
// eslint-disable-next-line no-control-regex
export const NOT_IN_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

function escape(value: Scalar): string {
  return String(value)
    .replace(NOT_IN_XML, '\uFFFD')
    .replace(/[&<>\r]/g, (sign) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[sign] ?? '&#13;');
}

function dataOf(fields: Record<string, Scalar>): string {
  const entries = Object.entries(fields).map(
    ([name, value]) => `<Data name="${name}"><value>${escape(value)}</value></Data>`,
  );
  return `<ExtendedData>${entries.join('')}</ExtendedData>`;
}

function partOf(type: MapItem['type'], [first, ...holes]: Position[][]): string {
  // KML has no exponents.
  const decimal = (degrees: number): string =>
    Math.abs(degrees) < 1e-6 ? degrees.toFixed(40).replace(/\.?0+$/, '') : String(degrees);
  const coordinates = (positions: Position[]): string =>
    `<coordinates>${positions.map((position) => position.map(decimal).join(',')).join(' ')}</coordinates>`;
  const boundary = (side: string, ring: Position[]): string =>
    `<${side}BoundaryIs><LinearRing>${coordinates(ring)}</LinearRing></${side}BoundaryIs>`;
  if (type === 'Polygon')
    return `<Polygon>${boundary('outer', first)}${holes.map((hole) => boundary('inner', hole)).join('')}</Polygon>`;
  return type === 'Point'
    ? `<Point>${coordinates(first)}</Point>`
    : `<LineString><tessellate>1</tessellate>${coordinates(first)}</LineString>`;
}

/** KML's colours run alpha, blue, green, red. */
function styleOf(colour: string): string {
  const reversed = colour.slice(5, 7) + colour.slice(3, 5) + colour.slice(1, 3);
  return `<Style id="c${colour.slice(1)}"><LineStyle><color>ff${reversed}</color><width>2</width></LineStyle><PolyStyle><color>40${reversed}</color></PolyStyle></Style>`;
}

export function writeKml(job: WriteJob): Uint8Array {
  const [{ plan, colourOf }, { origin, items, rest }] = [job, mapItems(job)];
  const colours = new Set<string>();
  const placemarkOf = ({ record, type, parts: own }: MapItem): string => {
    const [id, parts] = [String(record.id), own.map((part) => partOf(type, part))];
    const colour = colourOf(record.kind, id);
    colours.add(colour);
    if (record.kind === 'cell') parts.push(...outlineOfCell(plan, origin, id).map((part) => partOf('Polygon', part)));
    const geometry = parts.length > 1 ? `<MultiGeometry>${parts.join('')}</MultiGeometry>` : parts[0];
    return `<Placemark><name>${escape(record.name || id)}</name><styleUrl>#c${colour.slice(1)}</styleUrl>${dataOf(record)}${geometry}</Placemark>\n`;
  };
  const folders = [...new Set(items.map(({ record }) => record.kind))].map((kind) => {
    const placemarks = items.filter(({ record }) => record.kind === kind).map(placemarkOf);
    return `<Folder><name>${titleOf(kind)}</name>\n${placemarks.join('')}</Folder>\n`;
  });
  const kml = Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>${escape(plan.name ?? 'Plan')}</name>
${[...colours].map(styleOf).join('\n')}
${dataOf({ [EXTRA_MEMBER]: JSON.stringify(rest) })}
${folders.join('')}</Document></kml>
`);
  return job.extension === 'kmz' ? zipSync({ 'doc.kml': kml }) : kml;
}
