/** Calls in both directions between two threads. Arguments and results are plain data. */
import type { MessagePort, Worker } from 'node:worker_threads';

type Message =
  | { number: number; name: string; args: unknown[] }
  | { number: number; value: unknown }
  | { number: number; error: Error };

type Functions<Side> = { [Name in keyof Side]: (...args: never[]) => unknown };

/** One end of a port. It answers with the functions of `ours`, and calls those of the other end. */
export class PortCalls<Theirs extends Functions<Theirs>> {
  private readonly waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private count = 0;

  constructor(
    private readonly port: MessagePort | Worker,
    private readonly ours: object,
  ) {
    port.on('message', (message: Message) => void this.take(message));
  }

  call<Name extends keyof Theirs>(
    name: Name,
    ...args: Parameters<Theirs[Name]>
  ): Promise<Awaited<ReturnType<Theirs[Name]>>> {
    return new Promise((resolve, reject) => {
      this.port.postMessage({ number: ++this.count, name, args });
      this.waiting.set(this.count, { resolve, reject });
    });
  }

  /** For when the other end is lost. */
  failAll(error: Error): void {
    for (const { reject } of this.waiting.values()) reject(error);
    this.waiting.clear();
  }

  private async take(message: Message): Promise<void> {
    const { number } = message;
    if ('name' in message) {
      const answer = Reflect.get(this.ours, message.name) as (...args: unknown[]) => unknown;
      try {
        this.port.postMessage({ number, value: await answer(...message.args) });
      } catch (error) {
        this.port.postMessage({ number, error });
      }
      return;
    }
    if ('error' in message) this.waiting.get(number)?.reject(message.error);
    else this.waiting.get(number)?.resolve(message.value);
    this.waiting.delete(number);
  }
}
