import { VectorTile } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import { kindOf, LAYER_READERS, minZoomOf, type GeometryType, type Meaning } from './schema';
import type { Rectangle } from './view-grid';

const GEOMETRY_TYPES: (GeometryType | undefined)[] = [undefined, 'point', 'line', 'area'];
const MAX_NAME_LENGTH = 48;

/** A point, a line or a ring, as x and y in turn, from 0 to 1 across its tile. */
export interface Part {
  coordinates: Float32Array;
  box: Rectangle;
}

export interface Feature extends Meaning {
  type: GeometryType;
  parts: Part[];
  /** The local name, then others for where its script cannot be set. */
  names: string[];
  minZoom: number;
  population: number;
}

function partOf(points: { x: number; y: number }[], extent: number): Part {
  const coordinates = new Float32Array(2 * points.length);
  const box: Rectangle = [Infinity, Infinity, -Infinity, -Infinity];
  points.forEach((point, index) => {
    const x = (coordinates[2 * index] = point.x / extent);
    const y = (coordinates[2 * index + 1] = point.y / extent);
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  });
  return { coordinates, box };
}

/** The features of a Mapbox vector tile that the style draws or names. */
export function decodeVectorTile(bytes: Uint8Array): Feature[] {
  const features: Feature[] = [];
  for (const [name, layer] of Object.entries(new VectorTile(new PbfReader(bytes)).layers)) {
    const read = LAYER_READERS.get(name);
    for (let index = 0; read && index < layer.length; index++) {
      const feature = layer.feature(index);
      const [type, { properties }] = [GEOMETRY_TYPES[feature.type], feature];
      const meaning = type && read(type, kindOf(properties), properties);
      const names = ['name', 'name:en', 'name:latin']
        .map((key) =>
          String(properties[key] ?? '')
            .replace(/[\p{Cc}\p{Cs}\p{NChar}\s]+/gu, ' ')
            .trim(),
        )
        .filter(({ length }) => length && length <= MAX_NAME_LENGTH);
      if (!type || !meaning || !(meaning.drawn ?? (meaning.named && names.length))) continue;
      features.push({
        ...meaning,
        type,
        names,
        parts: feature.loadGeometry().map((points) => partOf(points, layer.extent)),
        minZoom: minZoomOf(properties),
        population: Number(properties.population) || 0,
      });
    }
  }
  return features;
}
