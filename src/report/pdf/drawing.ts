import { markup, type Markup } from '../markup';
import { BODY_FONT } from './fonts';
import type { Lettering } from './lettering';

const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#39;': "'" };
const TEXT = /<text\b([^>]*)>([^<]*)<\/text>/g;
const HALO_GROUP = /<g ([^>]*?) stroke="[^"]*"[^>]* paint-order="stroke">(.*?)<\/g>/gs;
const WEBP = /<image href="data:image\/webp[^>]*>/g;

/** The library ignores `paint-order`, and would draw a label's halo over its letters. So they are drawn again on top. */
function withHalosBeneath(svg: string): string {
  return svg
    .replace(HALO_GROUP, (group, kept: string, labels: string) => `${group}<g ${kept}>${labels}</g>`)
    .replace(TEXT, (text, attributes: string) =>
      attributes.includes('paint-order') ? text + text.replace(/ stroke="[^"]*"/, '') : text,
    );
}

/** Our SVG as the PDF library can draw it, and its size. */
export function svgForPdf(
  drawing: Markup,
  lettering: Lettering,
  warn: (warning: string) => void,
): { svg: string; width: number; height: number } {
  if (drawing.source.search(WEBP) >= 0)
    warn('A PDF cannot hold the WebP picture under the plan; a PNG or a JPEG would show.');
  const lettered = withHalosBeneath(drawing.source.replace(WEBP, '').replace(/<(style|title)\b.*?<\/\1>/gs, ''))
    .replace(/font-weight="600"/g, 'font-weight="bold"')
    .replace(TEXT, (_, attributes: string, escaped: string) => {
      const runs = lettering.inReadingOrder(escaped.replace(/&[^;]+;/g, (entity) => ENTITIES[entity] ?? entity));
      if (runs.length === 1 && runs[0].font === BODY_FONT)
        return `<text${attributes}>${markup`${runs[0].text}`.source}</text>`;
      // A space on its own would be dropped.
      const spans = runs.map(
        ({ text, font }) => markup`<tspan font-family="${font}">${text === ' ' ? '\u00A0' : text}</tspan>`,
      );
      return `<text${attributes}>${markup`${spans}`.source}</text>`;
    });
  const [width, height] = (/viewBox="\S+ \S+ (\S+) ([^"\s]+)"/.exec(lettered) ?? []).slice(1).map(Number);
  return { svg: lettered, width, height };
}
