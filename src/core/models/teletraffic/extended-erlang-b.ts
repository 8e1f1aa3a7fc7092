import * as z from 'zod';
import { field, lazyObject } from '../../input/fields';
import { findPositiveRoot } from '../../numeric/roots';
import { defineModel } from '../model';
import { REASON, STABLE } from '../outputs';
import { affordablePoints } from '../plotting';
import { HOW_MANY_BLOCKED } from '../questions';
import { erlangB } from './erlang-formula';
import * as fields from './fields';
import { loadPlot } from './load-plot';

interface Retrying {
  stable: boolean;
  effectiveLoad: number | null;
  blocking: number;
  carried: number;
  abandonProbability: number | null;
  reason?: string;
}

interface Retries {
  load: number;
  channels: number;
  retryProbability: number;
}

function solve({ load, channels, retryProbability: retry }: Retries): Retrying {
  if (retry === 1 && load > 0 && load >= channels)
    return {
      stable: false,
      effectiveLoad: null,
      blocking: 1,
      carried: channels,
      abandonProbability: null,
      reason: `Nobody gives up and ${load} erlangs do not fit in ${channels} channels, so retries grow without limit.`,
    };
  const lastAttemptShare = (attempts: number): number => 1 - retry + retry * erlangB(attempts, channels).accepted;
  const effectiveLoad =
    load && findPositiveRoot(load, 1e100, (attempts) => attempts * lastAttemptShare(attempts) - load);
  const { blocked, accepted } = erlangB(effectiveLoad, channels);
  return {
    stable: true,
    effectiveLoad,
    blocking: blocked,
    carried: effectiveLoad * accepted,
    abandonProbability: (blocked * (1 - retry)) / lastAttemptShare(effectiveLoad),
  };
}

export const extendedErlangBModel = defineModel({
  id: 'extended-erlang-b',
  title: 'Blocking with retries',
  summary: 'Blocking when refused callers try again, and so add to the load.',
  question: HOW_MANY_BLOCKED,
  method: 'approximate',
  assumptions: [fields.POISSON_CALLS, 'Retries come late enough to look like fresh Poisson calls.'],
  source: "Erlang's loss formula with retried calls added to the load",
  input: lazyObject(() => ({
    load: field(fields.erlangs, { label: 'First attempts', unit: 'Erl', help: 'The traffic without any retries.' }),
    channels: fields.channelsFrom(0),
    retryProbability: field(z.number().min(0).max(1), {
      label: 'Refused callers who retry',
      unit: '%',
      help: 'The same after every refusal.',
    }).default(0.5),
  })),
  outputs: {
    stable: STABLE,
    effectiveLoad: { label: 'Traffic with retries', unit: 'Erl' },
    blocking: { label: 'Attempts refused', unit: '%' },
    carried: fields.CARRIED,
    abandonProbability: { label: 'Callers who give up', unit: '%' },
    reason: REASON,
  },
  example: { load: 18, channels: 20, retryProbability: 0.5 },
  exampleNote: 'A busy cell in which half of the refused callers redial. Their retries raise blocking from 11% to 14%.',
  solve,
  figures: (cell) => [
    loadPlot(
      'Blocking against load',
      cell,
      {
        'With retries': (load) => solve({ ...cell, load }).blocking,
        'Without retries': (load) => erlangB(load, cell.channels).blocked,
      },
      affordablePoints(600 * Math.sqrt(cell.channels + 1)) || 5,
    ),
  ],
});
