import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { desktopHosts, type MainProcess } from './desktop-hosts';
import { PortCalls } from './port-calls';

const main: PortCalls<MainProcess> = new PortCalls(
  parentPort as MessagePort,
  desktopHosts(workerData as string, (window) => ({
    choose: (purpose, suggestedName) => main.call('choose', window, purpose, suggestedName),
    allowServer: (name) => main.call('allowServer', window, name),
  })),
);
