/** A quiet map: colour is kept for the plan's results, and streets stay legible under translucent areas. */
export type MapTheme = 'light' | 'dark';

type Colours = Record<MapTheme, string>;

export interface Pen extends Colours {
  /** For a line: its least width in pixels, and its width on the ground in metres. */
  width?: [number, number];
  dashes?: number[];
  /** The zoom from which it shows, for tiles of 512 pixels. */
  from?: number;
  hasCasing?: boolean;
}

export const LAND: Colours = { light: '#eff0f1', dark: '#191d24' };
export const CASING: Colours = { light: '#d2d6dc', dark: '#12151a' };
/** Pictures come in the colours of their makers, so they are faded into the ground. */
export const RASTER_OPACITY: Record<MapTheme, number> = { light: 0.72, dark: 0.36 };

const PENS_IN_ORDER = {
  land: LAND,
  'built-up': { light: '#e9e9ea', dark: '#1d2129' },
  green: { light: '#e0e9df', dark: '#1a2523' },
  sand: { light: '#efebdf', dark: '#23241f' },
  water: { light: '#ccdce8', dark: '#12263a' },
  river: { light: '#bfd3e2', dark: '#183149', width: [1, 4], from: 8 },
  runway: { light: '#dcdee3', dark: '#2a303a', width: [1.5, 25], from: 10 },
  building: { light: '#d9dbdf', dark: '#282e38', from: 12.5 },
  path: { light: '#cfd3d8', dark: '#2e3540', width: [0.8, 1], dashes: [3, 2], from: 14 },
  rail: { light: '#bcc1c9', dark: '#3d4552', width: [1, 1.5], dashes: [6, 3], from: 9 },
  street: { light: '#ffffff', dark: '#323a46', width: [0.9, 6], from: 11, hasCasing: true },
  'main-road': { light: '#ffffff', dark: '#3e4755', width: [1.5, 11], hasCasing: true },
  motorway: { light: '#fdf8ec', dark: '#4b5462', width: [2, 16], hasCasing: true },
  border: { light: '#b0b4c0', dark: '#4d5566', width: [0.9, 0], dashes: [5, 3] },
} satisfies Record<string, Pen>;
export type FeatureClass = keyof typeof PENS_IN_ORDER;
/** From the bottom up. */
export const PENS: Record<FeatureClass, Pen> = PENS_IN_ORDER;

export interface Lettering extends Colours {
  size: number;
  isBold?: boolean;
  from?: number;
  until?: number;
}

const PLACE_INK: Colours = { light: '#596272', dark: '#98a3b3' };
const MINOR_INK: Colours = { light: '#6b7381', dark: '#848f9f' };

const LETTERING_IN_ORDER = {
  country: { ...PLACE_INK, size: 12, isBold: true, until: 7 },
  city: { ...PLACE_INK, size: 13, isBold: true },
  town: { ...PLACE_INK, size: 12, isBold: true },
  region: { ...MINOR_INK, size: 11, from: 4, until: 8 },
  village: { ...PLACE_INK, size: 11 },
  waters: { light: '#527591', dark: '#6489ad', size: 11 },
  'road-name': { ...MINOR_INK, size: 10.5, from: 11.5 },
  'street-name': { ...MINOR_INK, size: 10, from: 13 },
} satisfies Record<string, Lettering>;
export type NameClass = keyof typeof LETTERING_IN_ORDER;
/** The first get room first. */
export const LETTERING: Record<NameClass, Lettering> = LETTERING_IN_ORDER;
