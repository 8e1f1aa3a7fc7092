/** Senders that observe, contend at one server, transmit, and start again. Times are in slots. */
export interface ObserveCycle {
  senders: number;
  dataChannels: number;
  observeSlots: number;
  observeStages: number;
  agreementsPerSlot: number;
  transmitSlots: number;
}

/** Where the senders are on average. */
export interface CycleOccupancy {
  meanObserving: number;
  meanContending: number;
  meanWaiting: number;
  meanTransmitting: number;
}
