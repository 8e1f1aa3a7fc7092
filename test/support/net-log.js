import { readFileSync } from 'node:fs';

const NETWORK_WORK = /^(URL_REQUEST|HOST_RESOLVER|DNS_TRANSACTION|TCP_CONNECT|UDP_|SOCKET_|QUIC_|WEBSOCKET|PAC_FILE)/;

/** The requests, name look-ups and sockets in the file that Chromium writes for --log-net-log. */
export function networkEventsIn(file) {
  const { constants, events } = JSON.parse(readFileSync(file, 'utf8'));
  const names = new Map(Object.entries(constants.logEventTypes).map(([name, type]) => [type, name]));
  return events
    .map(({ type, params }) => `${names.get(type)} ${JSON.stringify(params ?? {})}`)
    .filter((event) => NETWORK_WORK.test(event));
}
