import writeWorkbook from 'write-excel-file/node';

/** Takes the rows of each sheet by its name. */
export function workbookOf(sheets) {
  return writeWorkbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
}
