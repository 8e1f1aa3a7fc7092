/** Tiles from an XYZ address, cached by the rules of HTTP (RFC 9111), with pauses after errors. */
import CachePolicy from 'http-cache-semantics';
import { join } from 'node:path';
import { InputError } from '../../core/input/input-error';
import {
  tileFormatOf,
  USUAL_MAX_ZOOM,
  type TileFailure,
  type TileId,
  type TileReply,
  type TileSource,
} from '../../report/base-map/tiles';
import { plainText, unpacked } from './archive';
import { serverOf, tileUrl, type ServerChoice } from './choice';
import { download, MAX_CONNECTIONS, type Answer, type Headers } from './download';
import { TileCache } from './tile-cache';

const PAUSE_MS = { first: 2000, longest: 5 * 60_000, longestAskedFor: 24 * 3600_000 };
const NO_TILE = [204, 404, 410];
const CACHING_HEADERS = ['cache-control', 'pragma', 'expires', 'date', 'age', 'etag', 'last-modified', 'vary'];
/** The address is the cache's key, and is kept out of the policy, which is stored. */
const REQUEST = { url: '/', headers: {} };

type Pause = Required<TileFailure> & { failures: number };

/** By address. A pause is also on the disk, for the thread of a report and for the next launch. */
const pauses = new Map<string, Pause>();

function retryAfterMs({ 'retry-after': given }: Headers): number {
  const wait = /^\d+$/.test(String(given)) ? 1000 * Number(given) : Date.parse(String(given)) - Date.now();
  return Math.min(PAUSE_MS.longestAskedFor, wait || 0);
}

function refusalOf(status: number): string {
  if (status === 401 || status === 403) return `refuses the request (HTTP ${status}); check the key in the address`;
  return status === 429 ? 'asks for fewer requests (HTTP 429)' : `reports an error (HTTP ${status})`;
}

function tileIn({ body }: Answer): Uint8Array {
  try {
    const bytes = unpacked(body);
    if (tileFormatOf(bytes)) return bytes;
  } catch {
    // Refused below, like anything else that is no tile.
  }
  throw new InputError('', 'sent something that is not a map tile; check the address');
}

export function openTileServer(choice: ServerChoice, dataFolder: string): TileSource {
  const [name, { address, maxZoom = USUAL_MAX_ZOOM }] = [serverOf(choice), choice];
  const cache = new TileCache(join(dataFolder, 'tile-cache'));
  const replyOf = (content: Uint8Array): TileReply => (content.length ? { content } : null);

  /** The tile in an answer, or the stale one if that still holds. */
  async function keep(url: URL, answer: Answer, policy?: CachePolicy, stale?: Uint8Array): Promise<Uint8Array> {
    const { status, headers } = answer;
    const unchanged = status === 304 ? stale : undefined;
    if (status !== 200 && !unchanged && !NO_TILE.includes(status)) throw new InputError('', refusalOf(status));
    const content = unchanged ?? (status === 200 ? tileIn(answer) : new Uint8Array());
    // An answer of "not modified" renews the headers that it has, and leaves the others.
    const { date, age, ...earlier } = (unchanged && policy?.toObject().resh) || {};
    const all: Headers = { ...earlier, ...headers };
    const kept = Object.fromEntries(CACHING_HEADERS.flatMap((header) => (all[header] ? [[header, all[header]]] : [])));
    const next = new CachePolicy(REQUEST, { status: 200, headers: kept }, { shared: false });
    await (next.storable() ? cache.set(url.href, next.toObject(), content) : cache.delete(url.href));
    return content;
  }

  async function readTile(
    tile: TileId,
    pause: Pause | undefined,
  ): Promise<{ reply: TileReply; wasAnswered?: true; failure?: Pause }> {
    const url = tileUrl(address, tile);
    const cached = await cache.get<CachePolicy.CachePolicyObject>(url.href);
    const policy = cached && CachePolicy.fromObject(cached.note);
    if (cached && policy && !policy.stale()) return { reply: replyOf(cached.body) };
    const mayUseStale = cached && !/must-revalidate|no-cache/i.test(String(cached.note.resh['cache-control']));
    const insteadOf = ({ problem, retryAt }: Pause): TileReply =>
      mayUseStale ? replyOf(cached.body) : { problem, retryAt };
    if (pause && Date.now() < pause.retryAt) return { reply: insteadOf(pause) };
    let answer: Answer | undefined;
    try {
      answer = await download(url, policy?.revalidationHeaders(REQUEST) ?? {});
      return { reply: replyOf(await keep(url, answer, policy, cached?.body)), wasAnswered: true };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const failures = pause?.failures ?? 0;
      const wait = Math.max(
        Math.min(PAUSE_MS.longest, PAUSE_MS.first * 2 ** failures),
        retryAfterMs(answer?.headers ?? {}),
      );
      const failure = { problem: `${name} ${error.reason}`, retryAt: Date.now() + wait, failures: failures + 1 };
      return { reply: insteadOf(failure), failure };
    }
  }

  async function readTogether(tiles: TileId[]): Promise<TileReply[]> {
    const pause = (await cache.get<Pause>(address))?.note ?? pauses.get(address);
    const outcomes = await Promise.all(tiles.map((tile) => readTile(tile, pause)));
    const [longest] = outcomes.flatMap(({ failure }) => failure ?? []).sort((a, b) => b.retryAt - a.retryAt);
    if (longest) {
      pauses.set(address, longest);
      await cache.set(address, longest);
    } else if (pause && outcomes.some(({ wasAnswered }) => wasAnswered)) {
      pauses.delete(address);
      await cache.delete(address);
    }
    return outcomes.map(({ reply }) => reply);
  }

  return {
    info: { name, attribution: plainText(choice.attribution), minZoom: 0, maxZoom, isOnline: true },
    async read(tiles) {
      const replies: TileReply[] = [];
      for (let start = 0; start < tiles.length; start += MAX_CONNECTIONS)
        replies.push(...(await readTogether(tiles.slice(start, start + MAX_CONNECTIONS))));
      return replies;
    },
  };
}
