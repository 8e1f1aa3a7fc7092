import { InputError } from '../../core/input/input-error';
import { mediumIn, namesBothKinds } from '../columns/link-words';
import { checkLimit } from '../limits';
import type { Contents, Reader, ReadJob } from '../file-format';
import { parseJsonText } from '../json';
import { EXTRA_MEMBER } from '../write/flat-records';
import { checkJsonSize } from './json-size';
import { tablesOfFeatures, type Coordinates, type Feature } from './features';
import { walkXml } from './xml';

const ROOTS = ['kml', 'Document', 'Folder', 'Placemark'];
const SHAPES = ['Model', 'Track'];
const NOT_READ: Record<string, string> = {
  NetworkLink: 'it points to another file, and nothing is fetched',
  GroundOverlay: 'it is a picture',
};

/** Tuples are apart by white space, but people also type spaces after the commas inside one. */
function parseCoordinates(text: string): Coordinates[] {
  const tuples = text.trim().split(/\s+/).join(' ').replace(/ ?, ?/g, ',').split(' ');
  return tuples.map((tuple) => tuple.split(','));
}

/** GIS programs write a polygon's attributes into its description, as a table of names and values. */
function attributesIn(description: string): Record<string, string> {
  const rows = description.matchAll(/<t[dh][^<>]*>([^<>]{1,100})<\/t[dh]>\s*<td[^<>]*>([^<>]*)<\/td>\s*<\/tr>/gi);
  return Object.fromEntries([...rows].map(([, name, value]) => [name.trim(), value.trim()]));
}

function checkPlacemarkCount(text: string): void {
  const closing = /<\/(?:\w+:)?Placemark/g;
  for (let count = 1; closing.test(text); count++) checkLimit('rows', count);
}

/** A map has no field for what a line is made of. Its data, its name, its style or its folders may say, in that order. */
function markMedia(features: Feature[], contexts: Map<Feature, string[]>): void {
  const places = new Set(features.flatMap(({ points, properties }) => (points.length ? [properties.label] : [])));
  // "Cable Street - Mill" is named after its ends.
  const withoutPlaces = (name: unknown): string =>
    (typeof name === 'string' ? name : '')
      .split(/ (?:to|[-–—↔→<=>/]+) |[↔→]|<?->/)
      .filter((part) => !places.has(part.trim()))
      .join(' ');
  const lines = features.filter(({ lines }) => lines.length);
  const media = lines.map((feature) => {
    const { properties } = feature;
    const data = Object.keys(properties).flatMap((key) => (/type|medium/i.test(key) ? String(properties[key]) : []));
    const texts = [...data, withoutPlaces(properties.label), ...(contexts.get(feature) ?? [])];
    return { own: data.at(0), said: texts.find((text) => mediumIn(text) && !namesBothKinds(text)) };
  });
  if (media.some(({ own, said }) => said && said !== own && mediumIn(said) !== 'radio'))
    lines.forEach(({ properties }, index) => (properties['Link type'] = media[index].said ?? media[index].own));
}

function readKml(text: string, { prefix, log }: ReadJob): Contents {
  checkPlacemarkCount(text);
  const features: Feature[] = [];
  const documentData = Object.create(null) as Record<string, string>;
  let feature: Feature | undefined;
  let [dataName, description] = ['', ''];
  const folders: string[] = [];
  const contexts = new Map<Feature, string[]>();
  walkXml(text, {
    open(path, attributes, line) {
      const element = path[path.length - 1];
      if (path.length === 1 && !ROOTS.includes(element))
        throw new InputError(`line ${line}`, `this is XML, but not KML: it starts with <${element}>`);
      if (element === 'Placemark') {
        const where = `${prefix}placemark ${features.length + 1} (line ${line})`;
        features.push((feature = { where, properties: {}, points: [], lines: [], polygons: [], hasShape: false }));
        contexts.set(feature, [...folders].reverse());
      } else if (element === 'Folder' || element === 'Document') folders.push('');
      else if (element === 'Data' || element === 'SimpleData') dataName = attributes.name ?? '';
      else if (element === 'Polygon' || (element === 'LinearRing' && !path.includes('Polygon')))
        feature?.polygons.push([]);
      else if (feature && SHAPES.includes(element)) feature.hasShape = true;
      else if (Object.hasOwn(NOT_READ, element)) log.skip(`${prefix}${element} (line ${line})`, NOT_READ[element]);
    },
    close(path, content) {
      const [element, parent] = [path.at(-1), path.at(-2)];
      if (element === 'SimpleData' || (element === 'value' && parent === 'Data'))
        (feature?.properties ?? documentData)[dataName] = content;
      // The outermost document's name is that of the whole map.
      if (element === 'name' && (parent === 'Folder' || (parent === 'Document' && folders.length > 1)))
        folders[folders.length - 1] = content;
      if (element === 'Folder' || element === 'Document') folders.pop();
      if (!feature) return;
      if (element === 'styleUrl') contexts.get(feature)?.unshift(content.slice(content.indexOf('#') + 1));
      if (element === 'Placemark') {
        if (feature.polygons.length) feature.properties = { ...attributesIn(description), ...feature.properties };
        [feature, description] = [undefined, ''];
      } else if (element === 'name' && parent === 'Placemark') feature.properties.label = content;
      else if (element === 'coordinates' && parent === 'Point') feature.points.push(parseCoordinates(content)[0]);
      else if (element === 'coordinates' && parent === 'LineString') feature.lines.push(parseCoordinates(content));
      else if (element === 'coordinates' && parent === 'LinearRing')
        feature.polygons.at(-1)?.[path.includes('innerBoundaryIs') ? 'push' : 'unshift'](parseCoordinates(content));
      else if (element === 'description' && parent === 'Placemark') description = content;
    },
  });
  markMedia(features, contexts);
  const carried = documentData[EXTRA_MEMBER];
  if (carried) checkJsonSize(carried);
  return { tables: tablesOfFeatures(features, prefix, log), carried: carried && parseJsonText(carried) };
}

export const kmlReader: Reader = { text: { sniff: (text) => /^\s*<[?!\w]/.test(text), read: readKml } };
