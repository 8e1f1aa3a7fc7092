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

export const DEFAULT_PAYLOAD_BYTES = 1500;
export const DEFAULT_ATTEMPTS = 7;
export const CW_MAX = 1023;

/** Frame sizes in bytes, checksum included. */
export const DATA_OVERHEAD_BYTES = 28;
export const ACK_BYTES = 14;
export const CTS_BYTES = 14;
export const RTS_BYTES = 20;

export interface AccessRules {
  slotUs: number;
  sifsUs: number;
  /** Slots between SIFS and the backoff: 2 for DCF, 3 for best-effort EDCA. */
  waitSlots: number;
  /** The preamble and PHY header of a control frame. */
  headerUs: number;
  /** An ACK at the lowest rate, which is what EIFS leaves room for. */
  slowestAckUs: number;
}

export function interframeSpaces(
  rules: AccessRules,
): Pick<FrameTiming, 'slotUs' | 'sifsUs' | 'difsUs' | 'eifsUs' | 'timeoutUs'> {
  const { slotUs, sifsUs } = rules;
  const difsUs = sifsUs + rules.waitSlots * slotUs;
  return {
    slotUs,
    sifsUs,
    difsUs,
    eifsUs: sifsUs + rules.slowestAckUs + difsUs,
    timeoutUs: sifsUs + slotUs + rules.headerUs,
  };
}
