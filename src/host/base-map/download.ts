/** The one place where Cellwright makes a request of another computer. */
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { version } from '../../../package.json';
import { InputError } from '../../core/input/input-error';
import { codeOf } from '../../store/file-errors';

const TIME_LIMIT_MS = 10_000;
const MAX_BYTES = 4 * 2 ** 20;
const MAX_REDIRECTS = 3;
const REDIRECTS = [301, 302, 303, 307, 308];
const OWN_HEADERS = {
  'user-agent': `Cellwright/${version} (desktop radio network planner)`,
  accept: 'image/png, image/jpeg, image/webp, application/vnd.mapbox-vector-tile, */*;q=0.1',
  'accept-encoding': 'gzip',
};
export const MAX_CONNECTIONS = 4;
const POOL = { keepAlive: true, maxSockets: MAX_CONNECTIONS };
const AGENTS = { 'http:': new http.Agent(POOL), 'https:': new https.Agent(POOL) };

export type Headers = Record<string, string | string[] | undefined>;

export interface Answer {
  status: number;
  headers: Headers;
  body: Uint8Array;
}

function ask(url: URL, headers: Headers, signal: AbortSignal): Promise<IncomingMessage> {
  const [client, agent] = url.protocol === 'https:' ? [https, AGENTS['https:']] : [http, AGENTS['http:']];
  return new Promise((resolve, reject) => {
    const request = client.get(url, { headers: { ...headers, ...OWN_HEADERS }, agent, signal }, resolve);
    let answered = false;
    request.once('response', () => (answered = true));
    // A server may close an idle connection just as it is used again.
    request.on('error', (error) =>
      request.reusedSocket && codeOf(error) === 'ECONNRESET' && !answered
        ? resolve(ask(url, headers, signal))
        : reject(error),
    );
  });
}

async function bodyOf(response: IncomingMessage): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_BYTES)
      throw new InputError('', `sent over ${MAX_BYTES / 2 ** 20} MB for one tile`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The user allowed one server, so a redirect may only stay on it, or move it to HTTPS. */
function redirected(from: URL, location: string): URL {
  const to = new URL(location, from);
  if (to.origin === from.origin || (to.protocol === 'https:' && to.hostname === from.hostname && !to.port)) return to;
  throw new InputError('', `redirects to ${to.protocol}//${to.host}, which is not the server that you named`);
}

function causeOf(error: unknown): string {
  const code = codeOf(error);
  if (/ENOTFOUND|EAI_AGAIN/.test(code)) return 'cannot be found; check the address and the network';
  if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code)) return 'has a certificate that cannot be trusted';
  return `does not answer${code && ` (${code})`}`;
}

/** A failure is an `InputError` that says what the server does, without its address. */
export async function download(first: URL, headers: Headers): Promise<Answer> {
  const signal = AbortSignal.timeout(TIME_LIMIT_MS);
  try {
    for (let [url, redirects] = [first, 0]; redirects <= MAX_REDIRECTS; redirects++) {
      const response = await ask(url, headers, signal);
      const [status, body] = [response.statusCode ?? 0, await bodyOf(response)];
      if (!REDIRECTS.includes(status) || !response.headers.location) return { status, headers: response.headers, body };
      url = redirected(url, response.headers.location);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('', signal.aborted ? `does not answer within ${TIME_LIMIT_MS / 1000} s` : causeOf(error));
  }
  throw new InputError('', 'redirects too many times');
}
