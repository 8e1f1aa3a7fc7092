import type { Backoff } from './backoff';
import type { Flow } from './flow';
import type { IdealAccess } from './ideal-access';

export const Frame = { rts: 0, cts: 1, data: 2, ack: 3 } as const;
export type Frame = (typeof Frame)[keyof typeof Frame];

/** `turning` is the SIFS between a frame and the answer to it. */
export const Phase = { idle: 0, turning: 1, sending: 2, awaiting: 3 } as const;
export type Phase = (typeof Phase)[keyof typeof Phase];

const NOBODY = -1;

/** One station: what it is sending, what it is receiving, and how long it believes the medium reserved. */
export class Radio {
  backoff: Backoff | null = null;
  ideal: IdealAccess | null = null;

  phase: Phase = Phase.idle;
  /** The frame it is sending, is about to send, or awaits an answer to; and the link that frame belongs to. */
  frame: Frame = Frame.data;
  flow: Flow | null = null;

  /** Its latest attempt: when it began, how many senders it hears began with it, and the longest of their frames. */
  attemptUs = -Infinity;
  starters = 1;
  longestOpeningUs = 0;

  /** Frames on the air that it hears. */
  private signals = 0;
  /** The station whose frame it is decoding. */
  private lockedOn = NOBODY;
  /** From when an overlap no longer costs it the header, and when that header ends. */
  private headerSafeUs = 0;
  private headerEndUs = 0;
  private ruined = false;
  private eifsEndUs = 0;
  navEndUs = 0;
  /** Later than `navEndUs` while an RTS waits to be confirmed by a further frame. */
  private announcedEndUs = 0;

  constructor(
    readonly index: number,
    readonly listeners: Int32Array,
  ) {}

  /** When its DIFS can begin, if nothing else is heard. */
  idleFrom(now: number): number {
    const reservedUs = this.navEndUs > this.eifsEndUs ? this.navEndUs : this.eifsEndUs;
    return reservedUs > now ? reservedUs : now;
  }

  isDecodingPayload(now: number): boolean {
    return this.lockedOn !== NOBODY && this.headerEndUs <= now;
  }

  stopDecoding(): void {
    this.lockedOn = NOBODY;
  }

  /** There is no capture: any overlap ruins a frame. With its header lost, it is mere noise and causes no EIFS. */
  signalStarts(speaker: number, now: number, headerSafeUs: number, headerEndUs: number): void {
    if (this.signals++ === 0 && this.phase !== Phase.sending) {
      this.lockedOn = speaker;
      this.headerSafeUs = headerSafeUs;
      this.headerEndUs = headerEndUs;
      this.ruined = false;
    } else if (now < this.headerSafeUs) this.lockedOn = NOBODY;
    else this.ruined = true;
  }

  /** Returns whether this was the frame being decoded. */
  signalEnds(speaker: number): boolean {
    this.signals--;
    return this.lockedOn === speaker;
  }

  /** Returns whether the frame arrived intact. If not, the radio stays quiet until `eifsEndUs`. */
  finishDecoding(strongEnough: boolean, eifsEndUs: number): boolean {
    this.lockedOn = NOBODY;
    if (this.headerEndUs <= this.navEndUs) this.navEndUs = this.announcedEndUs;
    else this.announcedEndUs = this.navEndUs;
    const intact = strongEnough && !this.ruined;
    this.eifsEndUs = intact ? 0 : eifsEndUs;
    return intact;
  }

  /** Sets the NAV from an overheard frame. It lapses at `lapseUs` unless another frame has begun by then. */
  reserve(endUs: number, lapseUs: number): void {
    if (endUs <= this.navEndUs) return;
    this.announcedEndUs = endUs;
    this.navEndUs = lapseUs < endUs ? lapseUs : endUs;
  }
}
