import type { Timing } from './inputs';

export function handshakeUs(timing: Timing): number {
  return timing.rtsCts ? timing.rtsUs + timing.ctsUs + 2 * timing.sifsUs : 0;
}

/** How long a successful exchange keeps others waiting: from its first frame to the end of the DIFS after its ACK. */
export function successUs(timing: Timing, dataUs = timing.dataUs): number {
  return handshakeUs(timing) + dataUs + timing.sifsUs + timing.ackUs + timing.difsUs;
}

/** The access intensity of a saturated link that never collides. */
export function nominalIntensity(timing: Timing): number {
  return successUs(timing) / ((timing.slotUs * timing.cwMin) / 2);
}

/** What a saturated link delivers with the air to itself. */
export function aloneMbps(timing: Timing, intensity = nominalIntensity(timing)): number {
  return (timing.payloadBits / successUs(timing)) * (intensity / (1 + intensity));
}
