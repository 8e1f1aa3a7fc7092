import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import type { Report } from '../core/numeric/threads/job';
import { setThreadPool, ThreadPool, type ThreadPort } from '../core/numeric/threads/pool';
import { startEngineThread } from './engine-thread';

/**
 * Room for the largest cluster that is sent. Given more, V8 lets garbage pile up. With twice the usual room for young
 * objects, most clusters are solved before theirs have to be copied.
 */
const resourceLimits = { maxOldGenerationSizeMb: 512, maxYoungGenerationSizeMb: 96 };

function startHelper(): ThreadPort {
  const { port1: port, port2 } = new MessageChannel();
  const worker = startEngineThread('helper-worker', { port: port2 }, { transferList: [port2], resourceLimits });
  // Whatever a lost helper held is done on the calling thread, so neither its end nor its error matters.
  worker.on('error', () => undefined).unref();
  return {
    send: (order) => port.postMessage(order),
    receive: () => receiveMessageOnPort(port)?.message as Report | undefined,
    end: () => void worker.terminate(),
  };
}

/** Lets the engine use this many threads, the calling one among them. None starts before there is work for it. */
export function useThreads(count: number): void {
  setThreadPool(count > 1 ? new ThreadPool(count - 1, startHelper) : null);
}
