import { InputError } from '../../src/core/input/input-error';
import type { ArgumentsOf, DesktopBridge, HostMethod, HostReply, JsonOf, ResultOf } from '../../src/host/api';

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

async function callServer(method: string, args: unknown): Promise<HostReply> {
  try {
    const headers = { Authorization: `Bearer ${currentToken()}`, 'Content-Type': 'application/json' };
    const response = await fetch(`api/${method}`, { method: 'POST', headers, body: JSON.stringify(args) });
    return (await response.json()) as HostReply;
  } catch {
    return { ok: false, fault: 'input', message: 'the Cellwright server does not answer' };
  }
}

export async function callHost<Method extends HostMethod>(
  method: Method,
  args: ArgumentsOf<Method>,
): Promise<ResultOf<Method>> {
  const reply = await (desktop ? desktop.call(method, args) : callServer(method, args));
  if (reply.ok) return reply.value as ResultOf<Method>;
  throw reply.fault === 'input' ? new InputError('', reply.message) : new Error(reply.message);
}

export function fromJson<Value>(text: JsonOf<Value>): Value {
  return JSON.parse(text) as Value;
}
