import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { rawWorkbook, read, SAMPLES, zipOf } from './sources.js';

/** A KMZ whose directory claims another unpacked size than the true one. */
function kmzClaiming(size) {
  const zip = Buffer.from(zipOf({ 'doc.kml': SAMPLES.kml + ' '.repeat(2 ** 20) }));
  zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24);
  return zip;
}

const entities = '<!DOCTYPE kml [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "notes.txt">]>';

test.each([
  ['a huge file', () => new Uint8Array(200 * 2 ** 20 + 1), '200 MB'],
  ['too many rows of text', () => `id,x,y\n${'a,1,2\n'.repeat(500_001)}`, '500,000 rows'],
  ['too many empty lines', () => `id,x,y${'\n'.repeat(2_000_005)}a,1,2`, '2,000,000 lines'],
  ['too many columns', () => `id,x,y${',z'.repeat(2000)}`, '2,000 columns'],
  ['too many records', () => `{"nodes":[${'{},'.repeat(500_000)}{}]}`, '500,000 rows'],
  ['too many placemarks', () => `<kml>${'<Placemark></Placemark>'.repeat(500_001)}</kml>`, '500,000 rows'],
  ['deep JSON', () => '['.repeat(100_000), '64 levels'],
  ['deep XML', () => `<kml>${'<Folder>'.repeat(100_000)}`, '64 levels'],
  ['an archive that unpacks too large', () => kmzClaiming(2 ** 31), '300 MB unpacked'],
  ['an archive that understates its size', () => kmzClaiming(100), 'the archive is damaged'],
  [
    'gzip that unpacks too large',
    () => Buffer.concat([gzipSync('id\na').subarray(0, -4), Buffer.from([0, 0, 0, 0x7f])]),
    '300 MB unpacked',
  ],
  [
    'a sheet with a value far down',
    () => rawWorkbook('<sheetData><row r="999999999"><c r="A999999999"><v>1</v></c></row></sheetData>'),
    'lines',
  ],
  [
    'a sheet with a value in a far corner',
    () => rawWorkbook('<sheetData><row r="900000"><c r="ZZ900000"><v>1</v></c></row></sheetData>'),
    'values',
  ],
  ['XML entities', () => `${entities}<kml><Placemark><name>&b;&c;</name></Placemark></kml>`, 'never expanded'],
  ['XML entities in a workbook', () => rawWorkbook(entities), 'never expanded'],
])('%s is refused', async (_fault, make, cause) => {
  await expect(read(make())).rejects.toThrow(cause);
});
