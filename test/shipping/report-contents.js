import { strFromU8, unzipSync } from 'fflate';

/** Which of our font families are embedded. Each comes from a file that must have been shipped. */
export function pdfFonts(bytes) {
  return [...new Set(bytes.toString('latin1').match(/(?<=\/BaseFont \/\w+\+)(DejaVuSans|NotoSansSC)/g))].sort();
}

export function workbookText(bytes) {
  return Object.values(unzipSync(bytes))
    .map((part) => strFromU8(part))
    .join();
}
