import { InputError } from '../../src/core/input/input-error';
import type { ArgumentsOf, DesktopBridge, HostMethod, HostReply, JsonOf, ResultOf } from '../../src/host/api';
import { writeJsonInTurns } from './json-in-turns';

declare global {
  interface Window {
    cellwright?: DesktopBridge;
  }
}

/** Undefined in a browser. */
export const desktop = window.cellwright;

const TOKEN_KEY = 'cellwright-token';

/** Moves the token from the address bar, where it would be seen and bookmarked, to where a reload still finds it. */
function currentToken(): string {
  const given = new URLSearchParams(location.hash.slice(1)).get('token');
  if (given) {
    sessionStorage.setItem(TOKEN_KEY, given);
    history.replaceState(null, '', location.pathname);
  }
  return sessionStorage.getItem(TOKEN_KEY) ?? '';
}

/** A longer piece of a call goes into a Blob as it is written. All of them at once would hold the page. */
const LONG_TEXT = 50_000;

async function callDesktop(bridge: DesktopBridge, method: string, args: unknown): Promise<HostReply> {
  let text = '';
  await writeJsonInTurns(args, (piece) => (text += piece));
  return fromJson((await bridge.call(method, text)) as JsonOf<HostReply>);
}

async function callServer(method: string, args: unknown): Promise<HostReply> {
  const pieces: (string | Blob)[] = [];
  await writeJsonInTurns(args, (piece) => pieces.push(piece.length > LONG_TEXT ? new Blob([piece]) : piece));
  const body = pieces.every((piece) => typeof piece === 'string') ? pieces.join('') : new Blob(pieces);
  try {
    const headers = { Authorization: `Bearer ${currentToken()}`, 'Content-Type': 'application/json' };
    const response = await fetch(`api/${method}`, { method: 'POST', headers, body });
    return (await response.json()) as HostReply;
  } catch {
    return { ok: false, fault: 'input', message: 'the Cellwright server does not answer' };
  }
}

export async function callHost<Method extends HostMethod>(
  method: Method,
  args: ArgumentsOf<Method>,
): Promise<ResultOf<Method>> {
  const reply = await (desktop ? callDesktop(desktop, method, args) : callServer(method, args));
  if (reply.ok) return reply.value as ResultOf<Method>;
  throw reply.fault === 'input' ? new InputError('', reply.message) : new Error(reply.message);
}

export function fromJson<Value>(text: JsonOf<Value>): Value {
  return JSON.parse(text) as Value;
}
