import readWorkbook from 'read-excel-file/node';
import writeWorkbook from 'write-excel-file/node';

/** Takes the rows of each sheet by its name. */
export function workbookOf(sheets) {
  return writeWorkbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
}

/** The rows of each sheet by its name. */
export async function sheetsOf(bytes) {
  return Object.fromEntries((await readWorkbook(Buffer.from(bytes))).map(({ sheet, data }) => [sheet, data]));
}
