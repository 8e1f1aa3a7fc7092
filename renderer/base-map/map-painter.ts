import { messageOf } from '../../src/core/input/input-error';
import type { MapInfo, TileId, TileReply } from '../../src/report/base-map/tiles';
import type { FromWorker, Painted, PaintOrder, ToWorker } from './messages';

/** The worker of one map, which all views share. They take turns, so that tiles never hold up the saving of an edit. */
export class MapPainter {
  private worker: Worker | undefined;
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    readonly info: MapInfo,
    private readonly read: (tiles: TileId[]) => Promise<TileReply<string>[]>,
  ) {}

  /** `orderNow` is asked when its turn comes, and gives null if nothing is wanted any more. */
  paint(orderNow: () => PaintOrder | null): Promise<[PaintOrder, Painted] | null> {
    const turn = this.lastTurn.then(async (): Promise<[PaintOrder, Painted] | null> => {
      const order = orderNow();
      return order && [order, await this.ask(order)];
    });
    this.lastTurn = turn;
    return turn;
  }

  /** What is being painted is never answered. */
  stop(): void {
    this.worker?.terminate();
    this.lastTurn = new Promise(() => undefined);
  }

  private ask(order: PaintOrder): Promise<Painted> {
    const worker = (this.worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
    const send = (message: ToWorker): void => worker.postMessage(message);
    return new Promise((resolve) => {
      worker.onerror = () => resolve({ names: [], isPartial: false, failure: { problem: 'it could not be drawn' } });
      worker.onmessage = async ({ data }: MessageEvent<FromWorker>) => {
        if (data.type === 'painted') return resolve(data.painted);
        const replies = await this.read(data.tiles).catch((error: unknown) =>
          data.tiles.map(() => ({ problem: messageOf(error) })),
        );
        send({ type: 'tiles', replies });
      };
      send({ type: 'paint', info: this.info, order });
    });
  }
}
