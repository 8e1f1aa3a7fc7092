import { once } from 'node:events';
import { createServer } from 'node:http';

/** A tile server on the loopback address. `answer(response, request)` may be replaced while it runs. */
export async function startTileServer(answer) {
  const server = createServer((request, response) => {
    tiles.requests.push({ url: request.url, headers: request.headers });
    tiles.answer(response, request);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  const tiles = {
    answer,
    origin,
    address: `${origin}/{z}/{x}/{y}.png?key=SECRET`,
    requests: [],
    stop: () => (server.close(), server.closeAllConnections()),
  };
  return tiles;
}
