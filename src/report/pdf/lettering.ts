/** Text in any script as runs that one font can draw each. A PDF has no fallback of its own. */
import { BODY_FONT, FONT_NAMES, type FaceOf, type FontName } from './fonts';

export interface Run {
  text: string;
  font: FontName;
  noWrap?: boolean;
}

const RIGHT_TO_LEFT = '[\\p{sc=Hebrew}\\p{sc=Arabic}]\\p{M}*';
/** From one right-to-left letter to the last that follows it with no other letter between, and a bracket opened there. */
const BACKWARD_STRETCH = new RegExp(
  `(${RIGHT_TO_LEFT}(?:[^\\p{L}\\n]*${RIGHT_TO_LEFT})*(?:(?<=${RIGHT_TO_LEFT} ?\\([^()]*)\\))?)`,
  'u',
);
const BACKWARD_PARTS = new RegExp(`\\p{N}+(?:[.,]\\p{N}+)*|(?:(?!\\p{N})${RIGHT_TO_LEFT})+|.`, 'gsu');
const MIRRORED: Partial<Record<string, string>> = { '(': ')', ')': '(', '[': ']', ']': '[', '→': '←', '←': '→' };

export class Lettering {
  /** The characters that no font has. */
  readonly missing = new Set<string>();
  private readonly widths = new Map<string, number>();

  constructor(private readonly faceOf: FaceOf) {}

  runs(text: string): Run[] {
    // A line would otherwise break at the slash.
    return text
      .split(/(Mbit\/s[.,)]?)/)
      .flatMap((part, index) =>
        index % 2 ? { text: part, font: BODY_FONT, noWrap: true } : part ? this.inReadingOrder(part) : [],
      );
  }

  inReadingOrder(given: string): Run[] {
    if (/^[ -~]*$/.test(given)) return [{ text: given, font: BODY_FONT }];
    const text = given
      .replace(/[^\P{Cc}\n]/gu, ' ')
      .replace(/[\p{Cs}\p{NChar}]/gu, '\uFFFD')
      .replace(/[\p{Cf}\p{VS}]/gu, '');
    // The library shapes each word, but sets words from left to right.
    return text
      .split(BACKWARD_STRETCH)
      .flatMap((part, index) =>
        index % 2 ? (part.match(BACKWARD_PARTS) ?? []).reverse().map((word) => MIRRORED[word] ?? word) : part,
      )
      .flatMap((part) => this.byFont(part));
  }

  /** In ems, without kerning. */
  widthOf(text: string, isBold = false): number {
    let width = 0;
    for (const character of text) {
      const key = isBold ? `b${character}` : character;
      let own = this.widths.get(key);
      if (own === undefined) {
        const font = this.faceOf(this.fontFor(character) ?? BODY_FONT, isBold);
        this.widths.set(
          key,
          (own = font.glyphForCodePoint(character.codePointAt(0) ?? 0).advanceWidth / font.unitsPerEm),
        );
      }
      width += own;
    }
    return width;
  }

  private fontFor(character: string): FontName | undefined {
    const code = character.codePointAt(0) ?? 0;
    if (code < 0x7f) return BODY_FONT;
    return FONT_NAMES.find((name) =>
      [false, true].every((isBold) => this.faceOf(name, isBold).hasGlyphForCodePoint(code)),
    );
  }

  private byFont(text: string): Run[] {
    const runs: Run[] = [];
    for (const character of text) {
      const found = this.fontFor(character);
      if (!found) this.missing.add(character);
      const font = found ?? BODY_FONT;
      const shown = found ? character : '□';
      const last = runs.at(-1);
      if (last?.font === font) last.text += shown;
      else runs.push({ text: shown, font });
    }
    return runs;
  }
}
