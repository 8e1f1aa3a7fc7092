import { strFromU8, unzipSync } from 'fflate';
import { extractText } from 'unpdf';

export async function pdfText(bytes) {
  return (await extractText(new Uint8Array(bytes), { mergePages: true })).text;
}

export function workbookText(bytes) {
  return Object.values(unzipSync(bytes))
    .map((part) => strFromU8(part))
    .join();
}
