/** What a source of map tiles offers, be it an archive or a server. */

/** In the XYZ scheme of web maps: 2^z columns from 180° W, and as many rows from the north. */
export interface TileId {
  z: number;
  x: number;
  y: number;
}

export const MAX_ZOOM = 24;
/** Of a server, which does not say. */
export const USUAL_MAX_ZOOM = 19;
export const MAX_TILES_A_READ = 16;

export interface MapInfo {
  /** For messages: a file's name or a server's, never a whole address. */
  name: string;
  /** Plain text. */
  attribution: string;
  minZoom: number;
  maxZoom: number;
  /** In degrees. West exceeds east across the 180th meridian. */
  bounds?: { west: number; south: number; east: number; north: number };
  isOnline: boolean;
}

export interface TileFailure {
  problem: string;
  /** When it is worth asking again, in milliseconds since 1970. */
  retryAt?: number;
}

/** Null where the map has no such tile. */
export type TileReply<Content = Uint8Array> = { content: Content } | TileFailure | null;

export interface TileSource {
  info: MapInfo;
  /** Uncompressed, and in the order asked for. */
  read(tiles: TileId[]): Promise<TileReply[]>;
}

export type ImageFormat = 'png' | 'jpeg' | 'webp';

/** Rows of red, green, blue and alpha. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

export type ImageDecoder = (bytes: Uint8Array, format: ImageFormat) => Promise<Pixels>;

/** By its first bytes, since metadata and Content-Type are often absent or wrong. */
export function tileFormatOf(bytes: Uint8Array): ImageFormat | 'vector' | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  if (start.startsWith('\x89PNG')) return 'png';
  if (start.startsWith('\xff\xd8\xff')) return 'jpeg';
  if (start.startsWith('RIFF') && start.endsWith('WEBP')) return 'webp';
  // The protocol buffer's key of a layer. A tile without layers is empty.
  return !bytes.length || bytes[0] === 0x1a ? 'vector' : undefined;
}

export const tileKey = ({ z, x, y }: TileId): string => `${z}/${x}/${y}`;

export function ancestorOf({ z, x, y }: TileId, zoom: number): TileId {
  return { z: zoom, x: x >> (z - zoom), y: y >> (z - zoom) };
}
