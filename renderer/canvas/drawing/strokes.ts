/** What a painter was told, as data that another thread can paint. */
import type { Point } from '../../../src/core/plan/geography';
import type { Painter, Pen } from '../../../src/report/scene/painter';

export type Stroke<Shapes = Point[][]> = { shapes: Shapes } & (
  | { type: 'area'; path: string; pen: Pen; tint: number }
  | { type: 'fill'; colour: string; opacity: number }
  | { type: 'lines'; pen: Pen }
  | { type: 'dots'; colour: string; size: number }
);

export function recordStrokes(draw: (painter: Painter) => void): Stroke[] {
  const strokes: Stroke[] = [];
  draw({
    area: (path, pen, tint) => strokes.push({ type: 'area', shapes: [], path, pen, tint }),
    fill: (shapes, colour, opacity) => strokes.push({ type: 'fill', shapes, colour, opacity }),
    lines: (shapes, pen) => strokes.push({ type: 'lines', shapes, pen }),
    dots: (centres, colour, size) => strokes.push({ type: 'dots', shapes: [centres], colour, size }),
  });
  return strokes;
}

export function paintStrokes(painter: Painter, strokes: Stroke[]): void {
  for (const stroke of strokes)
    if (stroke.type === 'area') painter.area(stroke.path, stroke.pen, stroke.tint);
    else if (stroke.type === 'fill') painter.fill(stroke.shapes, stroke.colour, stroke.opacity);
    else if (stroke.type === 'lines') painter.lines(stroke.shapes, stroke.pen);
    else painter.dots(stroke.shapes[0], stroke.colour, stroke.size);
}

export const cornersIn = ({ shapes }: Stroke): number => shapes.reduce((count, { length }) => count + length, 0);

/** Objects are slow to copy between threads. Each shape becomes its length, and then its coordinates. */
export function packed(stroke: Stroke): Stroke<Float64Array> {
  const numbers = new Float64Array(stroke.shapes.length + 2 * cornersIn(stroke));
  let at = 0;
  for (const shape of stroke.shapes) {
    numbers[at++] = shape.length;
    for (const { x, y } of shape) {
      numbers[at++] = x;
      numbers[at++] = y;
    }
  }
  return { ...stroke, shapes: numbers };
}

export function unpacked(stroke: Stroke<Float64Array>): Stroke {
  const [numbers, shapes] = [stroke.shapes, [] as Point[][]];
  for (let at = 0; at < numbers.length;) {
    const shape: Point[] = [];
    for (let left = numbers[at++]; left; left--) shape.push({ x: numbers[at++], y: numbers[at++] });
    shapes.push(shape);
  }
  return { ...stroke, shapes };
}
