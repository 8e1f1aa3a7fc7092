/** Puts the base map under the drawings of a report or an export. Trouble with the map is a warning, never a failure. */
import { InputError } from '../../core/input/input-error';
import { originOf } from '../../core/plan/geography';
import type { Plan } from '../../core/plan/schema';
import { BaseMap } from '../../report/base-map/base-map';
import { coverageProblem, NO_PLACE_ON_EARTH } from '../../report/base-map/coverage';
import { baseMapSvg } from '../../report/base-map/svg';
import { PAPER, type Underlayer } from '../../report/charts/plan-drawing';
import type { MapLocation } from './choice';
import { decodeImage, fadedJpegUrl } from './images';
import { openMap } from './open-map';

const DENSITY = 2;
/** For all the drawings of one report. */
const PATIENCE_MS = 60_000;

/** A web page and an SVG use the reader's fonts. A PDF and a PNG have only ours, with these scripts. */
const OUR_SCRIPTS =
  'Common Inherited Latin Greek Cyrillic Armenian Georgian Hebrew Arabic Lao Tifinagh Han Hiragana Katakana';
const IN_OUR_FONTS = new RegExp(`^[${OUR_SCRIPTS.replace(/(\w+) ?/g, '\\p{sc=$1}')}]*$`, 'u');

export async function baseMapUnder(
  plan: Plan,
  location: MapLocation,
  format: string,
  tell: (warning: string) => void,
): Promise<Underlayer> {
  const told = new Set<string>();
  const warn = (warning: string): void => void (told.has(warning) || (told.add(warning), tell(warning)));
  const without = (reason: string): Underlayer => {
    warn(`The base map is left out. ${reason}`);
    return async (drawing) => drawing;
  };
  const origin = originOf(plan);
  if (!origin) return without(NO_PLACE_ON_EARTH);
  const source = await openMap(location).catch((error: unknown) =>
    error instanceof InputError ? error : Promise.reject(error),
  );
  if (source instanceof InputError) return without(`${source.message}.`);
  const uncovered = coverageProblem(source.info, plan, origin);
  if (uncovered) warn(uncovered);

  const canSet = (text: string): boolean => {
    if (format === 'html' || format === 'svg' || IN_OUR_FONTS.test(text)) return true;
    warn(
      `The fonts of a ${format.toUpperCase()} lack the script of some of the map's names, which are in English or left out. A web page or an SVG has them.`,
    );
    return false;
  };
  const [map, deadline] = [new BaseMap(source, decodeImage), Date.now() + PATIENCE_MS];
  return async (drawing) => {
    const { view, taken } = drawing;
    const patienceMs = source.info.isOnline ? deadline - Date.now() : Infinity;
    const drawn = await map.draw({ origin, view, density: DENSITY, theme: 'light', patienceMs, canSet, taken });
    const isEmpty = !drawn.picture && !drawn.paths.length;
    const trouble = drawn.failure?.problem ?? (drawn.isPartial && `${source.info.name} is too slow`);
    if (trouble) warn(`The base map ${isEmpty ? 'is left out' : 'has gaps'}. ${trouble}.`);
    else if (drawn.remark && !uncovered) warn(drawn.remark);
    if (isEmpty) return drawing;
    const layer = baseMapSvg(drawn, view, drawn.picture && fadedJpegUrl(drawn.picture, PAPER.ground));
    return drawing.over(layer, `Map: ${source.info.attribution}`);
  };
}
