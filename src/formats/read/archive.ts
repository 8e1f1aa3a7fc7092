import { promisify } from 'node:util';
import { gunzipSync, inflateRawSync } from 'node:zlib';
import { fromBuffer, type Entry, type Options, type ZipFile } from 'yauzl';
import { InputError, messageOf } from '../../core/input/input-error';
import { checkLimit, limitOf, overLimit } from '../limits';

export interface Archive {
  names: string[];
  /** Checks the declared sizes first, and stops at an entry that outgrows its own. */
  unpack(names: string[]): Promise<Map<string, Buffer>>;
}

function asDamage(error: unknown): never {
  throw error instanceof InputError
    ? error
    : new InputError('', `the archive is damaged or cut short (${messageOf(error)})`);
}

function listEntries(zip: ZipFile): Promise<Map<string, Entry>> {
  checkLimit('archiveEntries', zip.entryCount);
  const entries = new Map<string, Entry>();
  return new Promise((resolve, reject) => {
    zip.on('error', reject).on('end', () => resolve(entries));
    zip.on('entry', (entry: Entry) => {
      if (!entry.fileName.endsWith('/')) entries.set(entry.fileName, entry);
      zip.readEntry();
    });
    zip.readEntry();
  });
}

export async function openZip(bytes: Uint8Array): Promise<Archive> {
  const whole = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const zip = await promisify<Buffer, Options, ZipFile>(fromBuffer)(whole, { lazyEntries: true }).catch(asDamage);
  const entries = await listEntries(zip).catch(asDamage);
  const read = async (entry: Entry): Promise<Buffer> => {
    if (entry.isEncrypted()) throw new InputError(entry.fileName, 'is protected by a password');
    const { fileDataStart } = await new Promise<{ fileDataStart: number }>((resolve, reject) =>
      zip.readLocalFileHeader(entry, { minimal: true }, (error, header) => (error ? reject(error) : resolve(header))),
    );
    const packed = whole.subarray(fileDataStart, fileDataStart + entry.compressedSize);
    // In one piece, which is several times faster than the library's stream.
    const size = entry.uncompressedSize + 64;
    return entry.compressionMethod === 0 ? packed : inflateRawSync(packed, { maxOutputLength: size, chunkSize: size });
  };
  return {
    names: [...entries.keys()],
    async unpack(names) {
      const wanted = names.flatMap((name) => entries.get(name) ?? []);
      checkLimit(
        'unpackedSize',
        wanted.reduce((total, { uncompressedSize }) => total + uncompressedSize, 0),
      );
      const files = new Map<string, Buffer>();
      for (const entry of wanted) files.set(entry.fileName, await read(entry).catch(asDamage));
      return files;
    },
  };
}

export function gunzip(bytes: Uint8Array): Uint8Array {
  try {
    // The trailer states the size. It may lie, so the output is capped as well.
    checkLimit('unpackedSize', Buffer.from(bytes.subarray(-4)).readUInt32LE());
    return gunzipSync(bytes, { maxOutputLength: limitOf('unpackedSize'), chunkSize: 2 ** 20 });
  } catch (error) {
    const tooLarge = error instanceof Error && 'code' in error && error.code === 'ERR_BUFFER_TOO_LARGE';
    return asDamage(tooLarge ? overLimit('unpackedSize') : error);
  }
}
