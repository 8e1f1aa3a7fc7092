import type { Emphasis } from './emphasis';
import type { LineMark, Mark, Network, PointMark, Scene } from './scene';
import { crossesView, isInView, toScreen, type View } from './view';

const MARGIN = 0.15;

function firstOf<Some>(marks: Some[], count: number, isWanted: (mark: Some) => boolean): Some[] {
  const found: Some[] = [];
  for (let at = 0; at < marks.length && found.length < count; at++) if (isWanted(marks[at])) found.push(marks[at]);
  return found;
}

/**
 * The points and lines that get symbols, arrows and labels: all that is in view, if that is at most `max`.
 * In a crowd it is only what stands out, and one-way blocking.
 */
export function detailedPart(scene: Scene, view: View, emphasis: Emphasis, max: number): Network {
  const isSeen = ({ at }: PointMark): boolean => isInView(view, toScreen(view, at), MARGIN);
  const crosses = ({ from, to }: LineMark): boolean =>
    crossesView(view, toScreen(view, from.at), toScreen(view, to.at));
  let points = firstOf(scene.points, max + 1, isSeen);
  let lines = firstOf(scene.lines, max + 1, crosses);
  if (points.length + lines.length > max) {
    const isFew = emphasis.size > 0 && emphasis.size <= max / 3;
    const standsOut = ({ key }: Mark): boolean => isFew && emphasis.has(key);
    points = scene.points.filter((point) => standsOut(point) && isSeen(point));
    lines = firstOf(
      scene.lines,
      Math.floor(max / 2),
      (line) => (standsOut(line) || line.shape === 'one-way') && crosses(line),
    );
  }
  return { points: [...new Set([...points, ...lines.flatMap(({ from, to }) => [from, to])])], lines };
}
