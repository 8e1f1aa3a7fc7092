import { join } from 'node:path';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { InputError } from '../core/input/input-error';

type Reply<Answer> = { answer: Answer } | { refusal: string };

/** Has the bundled worker `name` answer one request. On a thread of its own, it holds up neither saving nor the window. */
export function askThread<Answer>(name: string, request: unknown): Promise<Answer> {
  return new Promise((resolve, reject) => {
    new Worker(join(__dirname, `${name}.cjs`), { workerData: request })
      .once('message', (reply: Reply<Answer>) =>
        'answer' in reply ? resolve(reply.answer) : reject(new InputError('', reply.refusal)),
      )
      .once('error', reject);
  });
}

/** The worker's side of `askThread`. A bug ends the thread, which its parent then hears of. */
export function answerParent(work: (request: never) => unknown): void {
  const reply = async (): Promise<Reply<unknown>> => {
    try {
      return { answer: await work(workerData as never) };
    } catch (error) {
      if (error instanceof InputError) return { refusal: error.message };
      throw error;
    }
  };
  void reply().then((message) => parentPort?.postMessage(message));
}
