import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import pdfMake from 'pdfmake/build/pdfmake.js';

const dejaVu = (name: string): string => `dejavu-fonts-ttf/ttf/${name}.ttf`;
const HAN = '@expo-google-fonts/noto-sans-sc/400Regular/NotoSansSC_400Regular.ttf';

/** In the order in which they are tried. */
const FAMILIES = {
  Body: { normal: dejaVu('DejaVuSansCondensed'), bold: dejaVu('DejaVuSansCondensed-Bold') },
  Wide: { normal: dejaVu('DejaVuSans'), bold: dejaVu('DejaVuSans') },
  Han: { normal: HAN, bold: HAN },
};
export type FontName = keyof typeof FAMILIES;
export const FONT_NAMES = Object.keys(FAMILIES) as FontName[];
export const BODY_FONT: FontName = 'Body';

/** What we need of a font as fontkit, inside pdfmake, has parsed it. */
export interface Face {
  unitsPerEm: number;
  hasGlyphForCodePoint(code: number): boolean;
  glyphForCodePoint(code: number): { advanceWidth: number };
}
export type FaceOf = (name: FontName, isBold: boolean) => Face;

const supplied = new Set<string>();

function supply(name: FontName): void {
  for (const file of Object.values(FAMILIES[name])) {
    if (supplied.has(file)) continue;
    // The build copies the one font whose package is too large to install.
    const copy = fileURLToPath(new URL(`fonts/${basename(file)}`, import.meta.url));
    const path = existsSync(copy) ? copy : createRequire(import.meta.url).resolve(file);
    pdfMake.addVirtualFileSystem({ [file]: readFileSync(path, 'base64') });
    supplied.add(file);
  }
}

/**
 * Sets pdfmake up, and lets us look into its fonts. Each is read when it is first asked for. fontkit on its own cannot
 * be bundled, so the faces come from an empty document.
 */
export async function openFonts(): Promise<FaceOf> {
  supply(BODY_FONT);
  pdfMake.setFonts(FAMILIES);
  pdfMake.setUrlAccessPolicy(() => false);
  const empty = (await pdfMake
    .createPdf({ content: [], defaultStyle: { font: BODY_FONT } })
    .getStream()) as unknown as {
    provideFont(name: string, isBold: boolean, isItalic: boolean): { font: Face };
  };
  return (name, isBold) => {
    supply(name);
    return empty.provideFont(name, isBold, false).font;
  };
}
