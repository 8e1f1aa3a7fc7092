import { InputError } from '../../input/input-error';
import type { RadioSettings } from './settings';

/** Everything the MAC needs to know about one link's frames. Times are in microseconds. */
export interface FrameTiming {
  rateMbps: number;
  /** Payload delivered by one successful exchange, all aggregated frames together. */
  payloadBits: number;
  rtsCts: boolean;
  slotUs: number;
  sifsUs: number;
  difsUs: number;
  /** How long after its frame a sender gives up on the ACK or CTS. */
  timeoutUs: number;
  cwMin: number;
  cwMax: number;
  /** Attempts a data frame gets before it is dropped. */
  attempts: number;
  dataUs: number;
  ackUs: number;
  rtsUs: number;
  ctsUs: number;
  /** Replaces DIFS after a frame that began well and then could not be decoded. */
  eifsUs: number;
  /** Frames in a full aggregate; 1 without aggregation. */
  frames: number;
  /** How much shorter an aggregate is for each frame it lacks. */
  frameUs: number;
}

const OFDM_RATES = [6, 9, 12, 18, 24, 36, 48, 54];
const DSSS_RATES = [1, 2, 5.5, 11];

export function frameTiming(radio: RadioSettings): FrameTiming {
  const { standard = '802.11a', payloadBytes = 1500, rtsCts = false } = radio;
  const dsss = standard === '802.11b';
  const rates = dsss ? DSSS_RATES : OFDM_RATES;
  const rateMbps = radio.rateMbps ?? Math.max(...rates);
  if (!rates.includes(rateMbps))
    throw new InputError('rateMbps', `${standard} sends at ${rates.join(', ')} Mbit/s, not ${rateMbps}`);
  const extensionUs = standard === '802.11g' ? 6 : 0;
  const duration = (bytes: number, rate: number): number =>
    dsss ? 192 + Math.ceil((8 * bytes) / rate) : 20 + 4 * Math.ceil((22 + 8 * bytes) / (4 * rate)) + extensionUs;
  const controlRate = Math.max(...(dsss ? [1, 2] : [6, 12, 24]).filter((rate) => rate <= rateMbps));
  const slotUs = dsss ? 20 : 9;
  const sifsUs = standard === '802.11a' ? 16 : 10;
  return {
    rateMbps,
    payloadBits: 8 * payloadBytes,
    rtsCts,
    slotUs,
    sifsUs,
    difsUs: sifsUs + 2 * slotUs,
    timeoutUs: sifsUs + slotUs + (dsss ? 192 : 20),
    cwMin: dsss ? 31 : 15,
    cwMax: 1023,
    attempts: 7,
    dataUs: duration(payloadBytes + 28, rateMbps),
    ackUs: duration(14, dsss ? rateMbps : controlRate),
    rtsUs: duration(20, controlRate),
    ctsUs: duration(14, controlRate),
    eifsUs: 2 * sifsUs + 2 * slotUs + duration(14, rates[0]),
    frames: 1,
    frameUs: 0,
  };
}
