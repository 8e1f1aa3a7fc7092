import type { Content } from 'pdfmake/interfaces';
import type { Lettering } from './lettering';
import { COLOURS } from './style';

export function noteContent(text: string, lettering: Lettering): Content {
  return { text: lettering.runs(text), fontSize: 8, color: COLOURS.muted, margin: [0, 1, 0, 5] };
}
