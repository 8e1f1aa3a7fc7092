import { engsetModel } from '../../models/teletraffic/engset';
import { erlangAModel } from '../../models/teletraffic/erlang-a';
import { erlangCModel } from '../../models/teletraffic/erlang-c';
import { erlangB } from '../../models/teletraffic/erlang-formula';
import { extendedErlangBModel } from '../../models/teletraffic/extended-erlang-b';
import { guardChannelModel } from '../../models/teletraffic/guard-channel';
import { kaufmanRobertsModel } from '../../models/teletraffic/kaufman-roberts';
import { sum } from '../../numeric/distribution';
import type { CELL_DEFAULTS, CellModel, PlanCell } from '../../plan/cell-schema';
import type { Detail, Method } from '../results';

export interface CompleteCell extends Omit<PlanCell, Defaulted>, Required<Pick<PlanCell, Defaulted>> {
  /** Its traffic is only what an import assumed. */
  isPlaceholder?: boolean;
}
type Defaulted = keyof typeof CELL_DEFAULTS;

export interface Service {
  blocking: number;
  carried: number;
  details?: Detail[];
  /** Why the cell has no steady state. */
  reason?: string;
}

interface TrafficModel {
  method: Method;
  /** What "blocking" means under this model, for the report. */
  assumption: string;
  /** For at least one channel and some load. */
  serve(cell: CompleteCell, channels: number, load: number): Service;
}

const share = (key: string, label: string, value: number | null): Detail => ({ key, label, unit: '%', value });
const wait = (value: number | null): Detail => ({ key: 'meanWaitS', label: 'Mean wait', unit: 's', value });

export const TRAFFIC_MODELS: Record<CellModel, TrafficModel> = {
  'erlang-b': {
    method: 'exact',
    assumption: 'Cell blocking is Erlang B, exact for Poisson calls that leave when blocked.',
    serve(_cell, channels, load) {
      const { blocked, accepted } = erlangB(load, channels);
      return { blocking: blocked, carried: load * accepted };
    },
  },
  engset: {
    method: 'exact',
    assumption: "In a cell with few callers, blocking is Engset's share of attempts refused.",
    serve({ sources }, channels, load) {
      const { callCongestion, timeCongestion, carried } = engsetModel.run({ sources, channels, load });
      return {
        blocking: callCongestion,
        carried,
        details: [share('timeCongestion', 'Time all channels are busy', timeCongestion)],
      };
    },
  },
  retries: {
    method: 'approximate',
    assumption:
      'Where callers retry, blocking is the share of all attempts refused. Retries are approximated as fresh Poisson calls.',
    serve({ retryProbability }, channels, load) {
      const { blocking, carried, abandonProbability, reason } = extendedErlangBModel.run({
        retryProbability,
        channels,
        load,
      });
      return {
        blocking,
        carried,
        reason,
        details: [share('abandonProbability', 'Callers who give up', abandonProbability)],
      };
    },
  },
  'guard-channels': {
    method: 'exact',
    assumption:
      'With guard channels, blocking is that of new calls. The handover traffic is given, not balanced against neighbours.',
    serve({ guardChannels, handoverShare }, channels, load) {
      const { newBlocking, handoverDropping, carried } = guardChannelModel.run({
        channels,
        guardChannels: Math.min(guardChannels, channels),
        newLoad: load * (1 - handoverShare),
        handoverLoad: load * handoverShare,
      });
      return {
        blocking: newBlocking,
        carried,
        details: [share('handoverDropping', 'Handovers dropped', handoverDropping)],
      };
    },
  },
  queueing: {
    method: 'exact',
    assumption:
      'Where callers queue (Erlang C, or Erlang A if they give up), a call counts as blocked unless it is served within the longest good wait.',
    serve({ holdingTimeS, targetWaitS, patienceS }, channels, load) {
      const queue = { holdingTimeS, targetWaitS, channels, load };
      if (patienceS === undefined) {
        const { waitProbability, meanWaitS, reason } = erlangCModel.run(queue);
        const blocking = waitProbability * Math.exp((-Math.max(0, channels - load) * targetWaitS) / holdingTimeS);
        return { blocking, carried: Math.min(load, channels), reason, details: [wait(meanWaitS)] };
      }
      const { serviceLevel, carried, meanWaitS, abandonProbability } = erlangAModel.run({ ...queue, patienceS });
      // Below 1e-15 the subtraction gives only rounding, and those who give up are never served.
      const blocking = Math.max(serviceLevel > 1 - 1e-15 ? 0 : 1 - serviceLevel, abandonProbability);
      return {
        blocking,
        carried,
        details: [wait(meanWaitS), share('abandonProbability', 'Callers who give up', abandonProbability)],
      };
    },
  },
  'multi-rate': {
    method: 'exact',
    assumption:
      'With multi-rate calls (Kaufman-Roberts), traffic counts calls, not channels, and blocking is that of the widest class.',
    serve({ classes = [] }, channels, load) {
      const weights = sum(classes.map((each) => each.share));
      const offered = classes.map(({ id, channelsPerCall, share: weight }) => ({
        id,
        channelsPerCall,
        load: (load * weight) / weights,
      }));
      const served = kaufmanRobertsModel.run({ channels, classes: offered }).classes;
      return {
        blocking: Math.max(...served.map(({ blocking }) => blocking)),
        carried: sum(served.map(({ carried }) => carried)),
        details: served.map(({ id, blocking }) => share(`blocking:${id}`, `Blocking of ${id}`, blocking)),
      };
    },
  },
};

export function serve(cell: CompleteCell, channels: number, load: number): Service {
  if (load === 0 || channels === 0) return { blocking: load === 0 ? 0 : 1, carried: 0 };
  return TRAFFIC_MODELS[cell.model].serve(cell, channels, load);
}
