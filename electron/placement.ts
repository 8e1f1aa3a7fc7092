import type { BrowserWindow, Rectangle } from 'electron';
import { readFileSync, writeFileSync } from 'node:fs';
import * as z from 'zod';

/** How far a further window stands from the one before, so that both can be seen. */
const CASCADE = 28;

const size = z.int().positive();
const placementSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: size, height: size }),
  maximized: z.boolean(),
});
export type Placement = z.infer<typeof placementSchema>;

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

function overlap(a: Rectangle, b: Rectangle): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, width) * Math.max(0, height);
}

/** Moves and shrinks `bounds` onto the screen that holds most of it, or onto the first if its own is gone. */
export function fitOnScreen(bounds: Rectangle, screens: Rectangle[]): Rectangle {
  const area = screens.reduce((best, each) => (overlap(bounds, each) > overlap(bounds, best) ? each : best));
  const [width, height] = [Math.min(bounds.width, area.width), Math.min(bounds.height, area.height)];
  return {
    x: clamp(bounds.x, area.x, area.x + area.width - width),
    y: clamp(bounds.y, area.y, area.y + area.height - height),
    width,
    height,
  };
}

export function placementBeside(window: BrowserWindow): Placement {
  const { x, y, width, height } = window.getNormalBounds();
  return { bounds: { x: x + CASCADE, y: y + CASCADE, width, height }, maximized: false };
}

export function readPlacement(file: string): Placement | undefined {
  try {
    return placementSchema.parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch {
    return undefined;
  }
}

export function writePlacement(file: string, window: BrowserWindow): void {
  const placement: Placement = { bounds: window.getNormalBounds(), maximized: window.isMaximized() };
  try {
    writeFileSync(file, JSON.stringify(placement));
  } catch {
    // A convenience: failing to keep it must not stop the window from closing.
  }
}
