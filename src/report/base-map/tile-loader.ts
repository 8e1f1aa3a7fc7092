import { LRUCache } from 'lru-cache';
import { InputError } from '../../core/input/input-error';
import {
  ancestorOf,
  MAX_TILES_A_READ,
  tileFormatOf,
  tileKey,
  type ImageDecoder,
  type Pixels,
  type TileFailure,
  type TileId,
  type TileReply,
  type TileSource,
} from './tiles';
import { decodeVectorTile, type Feature } from './vector-tile';

/** Beyond those that the view needs. */
const MAX_BYTES_HELD = 128 * 2 ** 20;
/** After this, the host is asked again, and it goes by the server's headers. */
const ONLINE_LIFE_MS = 10 * 60_000;
/** So few that a view which has moved on leaves little still to fetch. */
const ONLINE_TILES_A_READ = 4;
/** How many zooms down to look for a tile that the map lacks. */
const MAX_FALLBACK = 4;

export interface Tile {
  tile: TileId;
  features?: Feature[];
  pixels?: Pixels;
  isAbsent?: true;
  /** Kept, so that a damaged tile is not fetched over and over. */
  damage?: TileFailure;
}

/** Reads and decodes tiles, and keeps those last used. */
export class TileLoader {
  /** The width at which a tile is meant to be shown, known once one has been read. */
  tilePixels = 256;
  private readonly recent: LRUCache<string, Tile>;
  private inView = new Map<string, Tile>();

  constructor(
    private readonly source: TileSource,
    private readonly decodeImage: ImageDecoder,
  ) {
    this.recent = new LRUCache({ maxSize: MAX_BYTES_HELD, ttl: source.info.isOnline ? ONLINE_LIFE_MS : 0 });
  }

  /** Lets go of the tiles that were kept for the last view, whatever their size. */
  startView(): void {
    this.inView = new Map();
  }

  /** The most detailed tile at hand that holds `area`, from zoom `z` down. */
  bestFor(area: TileId, z: number): Tile | undefined {
    return this.candidatesFor(area, z)
      .map((tile) => this.held(tile))
      .find((tile) => tile?.features ?? tile?.pixels);
  }

  /** The next few tiles to read for these areas, leaving out those that have failed. Damaged ones join `failed`. */
  nextFor(areas: TileId[], z: number, failed: Map<string, TileFailure>): TileId[] {
    const wanted = new Map<string, TileId>();
    for (const area of areas) {
      const tile = this.candidatesFor(area, z).find((each) => !this.held(each)?.isAbsent);
      if (!tile) continue;
      const [held, key] = [this.held(tile), tileKey(tile)];
      if (held?.damage) failed.set(key, held.damage);
      else if (!held && !failed.has(key)) wanted.set(key, tile);
    }
    return [...wanted.values()].slice(0, this.source.info.isOnline ? ONLINE_TILES_A_READ : MAX_TILES_A_READ);
  }

  async load(tiles: TileId[], failed: Map<string, TileFailure>): Promise<void> {
    const replies = await this.source.read(tiles).catch((error: unknown): TileReply[] => {
      if (!(error instanceof InputError)) throw error;
      return tiles.map(() => ({ problem: error.message }));
    });
    for (const [index, reply] of replies.entries()) {
      const [tile, key] = [tiles[index], tileKey(tiles[index])];
      if (!reply) this.hold({ tile, isAbsent: true }, 0);
      else if ('problem' in reply) failed.set(key, reply);
      else
        await this.decode(tile, reply.content).catch(() =>
          this.hold({ tile, damage: { problem: `${this.source.info.name}: tile ${key} is damaged` } }, 0),
        );
    }
  }

  private held(id: TileId): Tile | undefined {
    const tile = this.inView.get(tileKey(id)) ?? this.recent.get(tileKey(id));
    if (tile) this.inView.set(tileKey(id), tile);
    return tile;
  }

  private hold(tile: Tile, bytes: number): void {
    this.inView.set(tileKey(tile.tile), tile);
    this.recent.set(tileKey(tile.tile), tile, { size: 1000 + bytes });
  }

  private candidatesFor(area: TileId, z: number): TileId[] {
    const length = 1 + Math.min(MAX_FALLBACK, z - this.source.info.minZoom);
    return Array.from({ length }, (_, down) => ancestorOf(area, z - down));
  }

  private async decode(tile: TileId, bytes: Uint8Array): Promise<void> {
    const format = tileFormatOf(bytes);
    if (!format) throw new Error('not a tile');
    const pixels = format === 'vector' ? undefined : await this.decodeImage(bytes, format);
    const features = pixels ? undefined : decodeVectorTile(bytes);
    // Some servers stand a single pixel in for an empty tile.
    if (bytes.length) this.tilePixels = Math.max(this.tilePixels, Math.min(512, pixels?.width ?? 512));
    this.hold({ tile, pixels, features }, pixels?.data.length ?? 20 * bytes.length);
  }
}
