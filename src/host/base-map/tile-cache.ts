import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

const MAX_BYTES = 200 * 2 ** 20;
/** Even an empty tile takes a block of the disk. */
const BLOCK_BYTES = 4096;

/** By folder: how much more may be written before its size is checked again. */
const allowances = new Map<string, number>();

/**
 * Files of a line of JSON and then bytes, named by a hash, so that no address is on the disk. The oldest go when the
 * folder is over its size. It is a convenience: a fault of the disk only means that nothing is kept.
 */
export class TileCache {
  constructor(
    private readonly folder: string,
    private readonly maxBytes = MAX_BYTES,
  ) {}

  async get<Note>(key: string): Promise<{ note: Note; body: Uint8Array } | undefined> {
    try {
      const bytes = await readFile(this.pathOf(key));
      const end = bytes.indexOf('\n');
      const { note, length } = JSON.parse(bytes.toString('utf8', 0, end)) as { note: Note; length: number };
      return bytes.length - end - 1 === length ? { note, body: bytes.subarray(end + 1) } : undefined;
    } catch {
      return undefined;
    }
  }

  async set(key: string, note: unknown, body: Uint8Array = new Uint8Array()): Promise<void> {
    const temporary = join(this.folder, randomUUID());
    try {
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await writeFile(temporary, [`${JSON.stringify({ note, length: body.length })}\n`, body]);
      await rename(temporary, this.pathOf(key));
      const allowance = (allowances.get(this.folder) ?? 0) - body.length - BLOCK_BYTES;
      allowances.set(this.folder, allowance < 0 ? 0.1 * this.maxBytes : allowance);
      if (allowance < 0) await this.shrinkTo(0.9 * this.maxBytes);
    } catch {
      await rm(temporary, { force: true }).catch(() => undefined);
    }
  }

  async delete(key: string): Promise<void> {
    await rm(this.pathOf(key), { force: true }).catch(() => undefined);
  }

  private pathOf(key: string): string {
    return join(this.folder, createHash('sha256').update(key).digest('hex'));
  }

  private async shrinkTo(bytes: number): Promise<void> {
    const paths = (await readdir(this.folder)).map((name) => join(this.folder, name));
    const files = await Promise.all(
      paths.map((path) =>
        stat(path).then(
          ({ size, mtimeMs }) => [{ path, size, mtimeMs }],
          () => [],
        ),
      ),
    );
    let total = 0;
    for (const { path, size } of files.flat().sort((a, b) => b.mtimeMs - a.mtimeMs))
      if ((total += size + BLOCK_BYTES) > bytes) await rm(path, { force: true });
  }
}
