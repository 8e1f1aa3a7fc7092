import * as z from 'zod';
import { field, identifier, lazyObject } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { formatNumber, formatPercent, listInWords } from '../../text/format';
import { drawDiagram } from '../diagrams';
import type { Diagram, Proposal } from '../figures';
import { defineModel } from '../model';
import { REASON } from '../outputs';
import { barPlot } from '../plotting';
import { WHETHER_PRODUCT_FORM } from '../questions';
import * as fields from './fields';
import { forEachMember, solveGroup, transitionsOf } from './link-group';
import { blockingPairs, groupsOf, solveLinkNetwork, type LinkBlocking, type LinkNetwork } from './link-network';

const MAX_DRAWN_STATES = 24;
const AIRTIME = { label: 'Airtime', unit: '%' };

const link = lazyObject(() => ({
  id: field(identifier, { label: 'Link', help: 'Any name for a sender and its receiver.' }),
  attemptRate: field(fields.rate, {
    label: 'Attempt rate',
    help: 'How often the link starts while nothing blocks it: 1 over its mean backoff, in any one unit of time.',
  }),
  completionRate: field(fields.rate, {
    label: 'Completion rate',
    help: '1 over the mean length of its packets, in the same unit.',
  }).default(1),
}));

const pairsOf = (first: string, second: string): z.ZodArray<z.ZodTuple<[z.ZodString, z.ZodString], null>> =>
  z
    .array(
      z.tuple([
        field(identifier, { label: first, help: 'The name of a link.' }),
        field(identifier, { label: second, help: 'The name of another link.' }),
      ]),
    )
    .max(1e6);

function blockingDiagram(network: LinkNetwork, { links, productForm }: LinkBlocking): Diagram {
  const pairs = blockingPairs(network).filter(([blocker, blocked, mutual]) => !mutual || blocker < blocked);
  return drawDiagram({
    title: 'Who blocks whom',
    caption: `Links show their airtime. A line joins two that block each other.${productForm ? '' : ' A marked arrow is one-way blocking, which breaks the product form.'}`,
    noun: 'link',
    weights: links.map(({ airtime }) => airtime),
    marked: new Set(pairs.flatMap(([blocker, blocked, mutual]) => (mutual ? [] : [blocker, blocked]))),
    node: (index) => ({ label: links[index].id, note: formatPercent(links[index].airtime) }),
    edges: pairs,
    edge: ([, , mutual]) => ({ mutual, marked: !mutual }),
  });
}

/** The chain itself, with a row for each number of active links, if the links form one small group. */
function chainDiagrams(network: LinkNetwork, result: LinkBlocking): Diagram[] {
  const groups = (result.states ?? Infinity) <= MAX_DRAWN_STATES ? groupsOf(network.links, blockingPairs(network)) : [];
  if (groups.length !== 1) return [];
  const [group] = groups;
  const { law } = solveGroup(group);
  const members = Array.from(law, (): string[] => []);
  const irreversible = new Set<string>();
  forEachMember(group.states, (state, member, without, canStart) => {
    members[state].push(group.links[member].id);
    if (!canStart) irreversible.add(`${state} ${without}`);
  });
  const placeOf = (state: number): [number, number] => {
    const row = [...members.keys()].filter((other) => members[other].length === members[state].length);
    return [row.indexOf(state) + (law.length - row.length) / 2, members[state].length];
  };
  const leftmost = Math.min(...members.map((_, state) => placeOf(state)[0]));
  return [
    drawDiagram({
      title: 'Which links are active',
      caption: `States show their share of time, and arrows their rate.${result.productForm ? '' : ' A marked arrow has no way back.'}`,
      noun: 'state',
      weights: law,
      node: (state) => ({
        label: members[state].join(' + ') || 'idle',
        note: formatPercent(law[state]),
        at: [placeOf(state)[0] - leftmost, placeOf(state)[1]],
      }),
      edges: transitionsOf(group),
      edge: ([from, to, rate]) => ({ label: formatNumber(rate), marked: irreversible.has(`${from} ${to}`) }),
    }),
  ];
}

/** Nothing if the changed network is too large to check. */
function checked(title: string, change: string, changed: LinkNetwork, before: LinkBlocking): Proposal[] {
  try {
    const { productForm, links } = solveLinkNetwork(changed);
    const shift = (index: number): number => Math.abs(links[index].airtime - before.links[index].airtime);
    const largest = [...links.keys()].reduce((best, index) => (shift(index) > shift(best) ? index : best));
    const [from, to] = [before.links[largest], links[largest]].map(({ airtime }) => formatPercent(airtime));
    const text = `${change} Solved again, the product form holds. The largest change is in the airtime of ${links[largest].id}, from ${from} to ${to}.`;
    return productForm ? [{ title, text, input: { ...changed } }] : [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** No rate can restore the product form. Each one-way pair needs one change: to become mutual, or to go. */
function proposals(network: LinkNetwork, result: LinkBlocking): Proposal[] {
  if (result.productForm) return [];
  const oneWay = result.oneWayPairs.map(({ blocker, blocked }): [string, string] => [blocker, blocked]);
  const keys = new Set(oneWay.map((pair) => JSON.stringify(pair)));
  const blocks = network.blocks.filter((pair) => !keys.has(JSON.stringify(pair)));
  return [
    ...checked(
      'Make the blocking mutual',
      `Let ${listInWords(oneWay.map(([blocker, blocked]) => `${blocked} block ${blocker}`))} in return.`,
      { ...network, blocks, conflicts: [...network.conflicts, ...oneWay] },
      result,
    ),
    ...checked(
      'Remove the one-way blocking',
      `Stop ${listInWords(oneWay.map(([blocker, blocked]) => `${blocker} from blocking ${blocked}`))}, as separate channels would.`,
      { ...network, blocks },
      result,
    ),
  ];
}

export const linkBlockingModel = defineModel({
  id: 'link-blocking',
  title: 'Links that block each other',
  summary: "Each link's airtime under any pattern of blocking, and whether packet lengths matter beyond their mean.",
  question: WHETHER_PRODUCT_FORM,
  method: 'exact',
  assumptions: [
    'Links always have a packet. Backoffs and packet lengths are exponential, and sensing takes no time.',
    'Blocking stops starts only: a link that is already sending goes on.',
  ],
  source: 'Brázio and Tobagi, Conditions for Product Form Solutions in Multihop Packet Radio Network Models (1985)',
  input: lazyObject(() => ({
    links: field(z.array(link).min(1).max(50_000), { label: 'Links', help: 'The links that compete for the air.' }),
    blocks: field(pairsOf('Blocker', 'Blocked link'), {
      label: 'One-way blocking',
      help: 'While the first link sends, the second cannot start.',
    }).default([]),
    conflicts: field(pairsOf('Link', 'Other link'), {
      label: 'Mutual blocking',
      help: 'While either link sends, the other cannot start.',
    }).default([]),
  })),
  outputs: {
    productForm: fields.PRODUCT_FORM,
    oneWayPairs: {
      label: 'One-way pairs',
      columns: { blocker: { label: 'Blocker' }, blocked: { label: 'Blocked link' } },
    },
    states: fields.STATES,
    idleProbability: { label: 'Time no link sends', unit: '%' },
    correctionMin: { label: 'Least correction', help: "A state's probability over what the product form would give." },
    correctionMax: { label: 'Greatest correction', help: 'Both are 1 when the product form holds.' },
    links: {
      label: 'Links',
      columns: {
        id: { label: 'Link' },
        airtime: AIRTIME,
        insensitive: {
          label: 'Insensitive',
          help: "Only the mean of this link's packet lengths matters, to any link.",
        },
      },
    },
    reason: REASON,
  },
  example: {
    links: [
      { id: 'west', attemptRate: 3 },
      { id: 'middle', attemptRate: 3 },
      { id: 'east', attemptRate: 3 },
    ],
    blocks: [['east', 'middle']],
    conflicts: [['west', 'middle']],
  },
  exampleNote:
    'Three links in a row. The middle one hears the louder east link, which does not hear it, so it starves and the product form fails.',
  solve: solveLinkNetwork,
  figures: (network, result) => [
    blockingDiagram(network, result),
    ...chainDiagrams(network, result),
    barPlot(
      'Airtime of each link',
      'Link',
      AIRTIME,
      result.links.map(({ id, airtime }) => [id, airtime]),
    ),
  ],
  proposals,
});
