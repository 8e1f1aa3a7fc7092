/** What a survey found out about a site's path loss. `calibrate` writes it; docs/calibration.md explains it. */
import * as z from 'zod';
import { identifier, lazyObject } from '../input/fields';
import { BANDS, type Band } from './bands';

const decibels = z.number().min(-1000).max(1000);
const metres = z.number().min(-1e9).max(1e9);
const factor = z.number().min(0).max(100);

export const MAX_RESIDUAL_PLACES = 200;

const residualsSchema = lazyObject(() => ({
  floor: identifier.optional(),
  /** x, y and the kriging weight in dB of each place. */
  places: z.array(z.tuple([metres, metres, decibels])).max(MAX_RESIDUAL_PLACES),
}));
export type Residuals = z.infer<typeof residualsSchema>;

/** The radios of one node and band, where they were surveyed. */
const surveyedSchema = lazyObject(() => ({
  node: identifier,
  band: z.enum(BANDS),
  x: metres,
  y: metres,
  floor: identifier.optional(),
  offsetDb: decibels,
  residuals: z.array(residualsSchema).max(1000),
}));
export type SurveyedRadio = z.infer<typeof surveyedSchema>;

const errorSchema = lazyObject(() => ({
  /** Over the radios that were heard. The bias is prediction less reading. */
  rmsDb: z.number().min(0),
  biasDb: z.number(),
  /** Of all readings, those put on the wrong side of the carrier-sense threshold. */
  wrongShare: z.number().min(0).max(1),
}));
export type PredictionError = z.infer<typeof errorSchema>;

/** Each figure in dB is a loss. */
export const calibrationSchema = lazyObject(() => ({
  exponent: z.number().min(1).max(10),
  floorFactor: factor,
  wallFactor: factor,
  wallRootFactor: factor,
  offsetsDb: z.object({ '2.4': decibels, '5': decibels, '6': decibels }),
  /** No radio's own correction takes more than this off the loss. */
  maxGainDb: z.number().min(0).max(100),
  radios: z.array(surveyedSchema).max(100_000),
  /** On places left out of the fit: before it, with its site-wide terms alone, and with all of it. */
  heldOut: z
    .object({ places: z.number().min(0), before: errorSchema, siteWide: errorSchema, after: errorSchema })
    .optional(),
}));
export type Calibration = z.infer<typeof calibrationSchema>;

export function bandAt(frequencyMhz: number): Band {
  return frequencyMhz < 3000 ? '2.4' : frequencyMhz < 5925 ? '5' : '6';
}
