import { extractText, getDocumentProxy } from 'unpdf';

/** The text of each page with its white space evened out, and the size of the first in points. */
export async function readPdf(bytes) {
  const pdf = await getDocumentProxy(new Uint8Array(bytes));
  const pages = (await extractText(pdf)).text.map((page) => page.replace(/\s+/g, ' '));
  const sheets = await Promise.all(pages.map((_, index) => pdf.getPage(index + 1)));
  const items = (await Promise.all(sheets.map((sheet) => sheet.getTextContent()))).flatMap((content) => content.items);
  return {
    pages,
    text: pages.join(' '),
    size: sheets[0].view.slice(2).map(Math.round),
    rightmost: items
      .filter(({ str }) => str.trim())
      .reduce((most, { transform, width }) => Math.max(most, transform[4] + width), 0),
  };
}
