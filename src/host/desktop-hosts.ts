/** The hosts of all desktop windows, by number. They share one thread, since the store counts on being alone with its files. */
import { messageOf } from '../core/input/input-error';
import type { HostMethod, HostReply, ProjectState } from './api';
import { exchangeInThread } from './exchange-thread';
import { dialogAccess, type FileAccess } from './file-access';
import { createHost, type Host } from './host';
import { renderReportInThread } from './report-thread';

/** What only the main process can do for a window's host. */
export interface WindowDialogs {
  choose: FileAccess['choose'];
  allowServer: (name: string) => Promise<boolean>;
}

export interface Answer<Reply = HostReply> {
  reply: Reply;
  /** Only after a call that changes which project is open: its file, if it has one. */
  project?: { path?: string };
}

export interface DesktopHosts {
  /** `args` may come as JSON text, and then the reply does too. */
  call(window: number, method: unknown, args: unknown): Promise<Answer<HostReply | string>>;
  open(window: number, path: string): Promise<Answer>;
  close(window: number): void;
}

/** Each answers with the project that is open from then on, or with null. */
const CHANGES_OF_PROJECT: unknown[] = [
  'createProject',
  'openProject',
  'reloadProject',
  'saveProjectAs',
  'closeProject',
] satisfies HostMethod[];

function withProject(reply: HostReply): Answer {
  return reply.ok ? { reply, project: { path: (reply.value as ProjectState | null)?.path ?? undefined } } : { reply };
}

function callWithText(host: Host, method: unknown, text: string): Promise<HostReply> {
  try {
    return host.call(method, JSON.parse(text));
  } catch (error) {
    return Promise.resolve({ ok: false, fault: 'input', message: messageOf(error) });
  }
}

export function desktopHosts(dataFolder: string, dialogsOf: (window: number) => WindowDialogs): DesktopHosts {
  const hosts = new Map<number, Host>();
  function hostOf(window: number): Host {
    const { choose, allowServer } = dialogsOf(window);
    const host =
      hosts.get(window) ??
      createHost({
        access: dialogAccess(choose),
        allowServer,
        dataFolder,
        renderReport: renderReportInThread,
        exchange: exchangeInThread,
      });
    hosts.set(window, host);
    return host;
  }
  return {
    async call(window, method, args) {
      const isText = typeof args === 'string';
      const reply = await (isText ? callWithText(hostOf(window), method, args) : hostOf(window).call(method, args));
      const answer = CHANGES_OF_PROJECT.includes(method) ? withProject(reply) : { reply };
      return isText ? { ...answer, reply: JSON.stringify(reply) } : answer;
    },
    open: async (window, path) => withProject(await hostOf(window).open(path)),
    close(window) {
      hosts.get(window)?.close();
      hosts.delete(window);
    },
  };
}

/** The main process's end of the thread. */
export interface MainProcess {
  choose(window: number, ...args: Parameters<WindowDialogs['choose']>): Promise<string[]>;
  allowServer(window: number, name: string): Promise<boolean>;
}
