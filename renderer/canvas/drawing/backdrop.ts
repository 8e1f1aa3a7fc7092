import type { Point } from '../../../src/core/plan/geography';
import type { Painter, Pen } from '../../../src/report/scene/painter';
import type { View } from '../../../src/report/scene/view';

export function painterOn(context: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D): Painter {
  const trace = (lines: Point[][]): void => {
    context.beginPath();
    for (const line of lines) line.forEach(({ x, y }, index) => (index ? context.lineTo(x, y) : context.moveTo(x, y)));
  };
  const use = ({ colour, width, opacity, dashes }: Pen): void => {
    Object.assign(context, { strokeStyle: colour, lineWidth: width, globalAlpha: opacity });
    context.setLineDash(dashes);
  };
  return {
    area(data, pen, tint) {
      const path = new Path2D(data);
      Object.assign(context, { fillStyle: pen.colour, globalAlpha: tint });
      context.fill(path, 'evenodd');
      use(pen);
      context.stroke(path);
    },
    fill(rings, colour, opacity) {
      trace(rings);
      Object.assign(context, { fillStyle: colour, globalAlpha: opacity });
      context.fill();
    },
    lines(lines, pen) {
      trace(lines);
      use(pen);
      context.stroke();
    },
    dots(centres, colour, size) {
      Object.assign(context, { fillStyle: colour, globalAlpha: 1 });
      const side = Math.round(size);
      for (const { x, y } of centres)
        // At a few pixels a square looks like a disc, and draws several times faster.
        if (size <= 4) context.fillRect(Math.round(x - size / 2), Math.round(y - size / 2), side, side);
        else {
          context.beginPath();
          context.arc(x, y, size / 2, 0, 2 * Math.PI);
          context.fill();
        }
    },
  };
}

/** The canvas's context, cleared, with room for the view and in its pixels. */
export function contextFor(canvas: HTMLCanvasElement, view: View): CanvasRenderingContext2D {
  const [width, height] = [view.width, view.height].map((size) => Math.round(size * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, view.width, view.height);
  return context;
}

/** The CSS transform that moves what was painted for one view to where another has it. */
export function shiftTransform(painted: View, { scale, pan }: View): string {
  const ratio = scale / painted.scale;
  return `translate(${pan.x - ratio * painted.pan.x}px, ${pan.y - ratio * painted.pan.y}px) scale(${ratio})`;
}
