/** The hosts run on a thread of their own: storing a large plan takes seconds, and would hold every window and the menus. */
import { app } from 'electron';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { HostReply } from '../src/host/api';
import type { Answer, DesktopHosts, MainProcess, WindowDialogs } from '../src/host/desktop-hosts';
import { PortCalls } from '../src/host/port-calls';
import { defaultDataFolder } from '../src/host/user-data';

const dialogsByWindow = new Map<number, WindowDialogs>();
const closing = new Set<Promise<unknown>>();
let running: PortCalls<DesktopHosts> | undefined;
let windowCount = 0;

const mainProcess: MainProcess = {
  choose: async (window, ...args) => (await dialogsByWindow.get(window)?.choose(...args)) ?? [],
  allowServer: async (window, name) => (await dialogsByWindow.get(window)?.allowServer(name)) ?? false,
};

/** A thread that is lost, perhaps for lack of memory, is started anew. Its pages can then still use Save as. */
export function hostThread(): PortCalls<DesktopHosts> {
  if (running) return running;
  const worker = new Worker(join(__dirname, 'desktop-worker.cjs'), { workerData: defaultDataFolder() });
  const calls = new PortCalls<DesktopHosts>(worker, mainProcess);
  worker.once('error', (error: Error) => {
    console.error(error);
    running = undefined;
    calls.failAll(error);
  });
  return (running = calls);
}

/** Closing a project puts it on the list of recent ones, or removes an unused draft. */
export function quitOnlyWhenClosed(): void {
  app.on('will-quit', (event) => {
    if (!closing.size) return;
    event.preventDefault();
    void Promise.all(closing).then(() => app.quit());
  });
}

function failure({ message }: Error): Answer {
  return { reply: { ok: false, fault: 'internal', message } };
}

/** One window's host, as the main process sees it. */
export class WindowHost {
  private readonly number = ++windowCount;

  constructor(
    private readonly dialogs: WindowDialogs,
    private readonly onProject: (path: string | undefined) => void,
  ) {}

  async call(method: unknown, args: unknown): Promise<HostReply | string> {
    dialogsByWindow.set(this.number, this.dialogs);
    return this.replyOf(await hostThread().call('call', this.number, method, args).catch(failure));
  }

  async open(path: string): Promise<HostReply> {
    return this.replyOf(await hostThread().call('open', this.number, path).catch(failure));
  }

  close(): void {
    dialogsByWindow.delete(this.number);
    const closed: Promise<unknown> = hostThread()
      .call('close', this.number)
      .catch(console.error)
      .then(() => closing.delete(closed));
    closing.add(closed);
    this.onProject(undefined);
  }

  private replyOf<Reply>({ reply, project }: Answer<Reply>): Reply {
    if (project) this.onProject(project.path);
    return reply;
  }
}
