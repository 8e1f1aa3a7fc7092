import { describe, expect, it } from 'vitest';
import { RoutedTraffic } from '../../../src/core/analysis/demands/routed/routed-traffic';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { firstAnswerFrom } from '../../../src/core/analysis/first-answer/changes';
import { LiveEvaluator } from '../../../src/core/analysis/first-answer/live-evaluator';
import { spreadUsers } from '../../../src/core/analysis/users/spread';
import { seededRandom } from '../../../src/core/numeric/random';
import { runToEnd } from '../../../src/core/numeric/steps';
import { updateRecord } from '../../../src/core/plan/edits';
import { equipmentOf, movedEquipment, networkOf, resolveNetwork } from '../../../src/core/radio/network';
import { office } from '../../support/wifi-floors.js';
import { makePlan, moveNode, planOfLinks, scatter, sum } from '../contention/plans.js';

const QUICK = { headroom: false, refine: false };
const BY_LEVEL = { hearing: { model: 'path-loss', interference: 'sinr' }, radio: { standard: '802.11ac' } };

function started(plan) {
  const live = new LiveEvaluator(QUICK);
  const old = runToEnd(live.evaluate(plan));
  const first = (moved) => {
    const changes = structuredClone(live.changesFor(moved));
    return changes && firstAnswerFrom(old, changes, moved);
  };
  return { live, old, first };
}

/** A gateway with two arms, whose ends can also reach each other. */
function mesh(settings, scale = 1) {
  const places = { g: [0, 0], a: [90, 0], b: [180, 0], c: [0, 90], d: [90, 100], far: [5000, 0], e: [5090, 0] };
  return makePlan({
    traffic: 'routed',
    hearing: { model: 'range', rangeM: 120 },
    nodes: Object.entries(places).map(([id, [x, y]]) => ({
      id,
      x: scale * x,
      y: scale * y,
      gateway: id === 'g' || id === 'far',
    })),
    links: ['g-a', 'a-b', 'g-c', 'c-d', 'b-d', 'far-e'].map((id) => ({
      id,
      from: id.split('-')[0],
      to: id.split('-')[1],
    })),
    ...settings,
  });
}

const rowOf = (rows, id) => rows.find((row) => row.id === id);
const errorOf = (answer, final, list, key) =>
  sum(final[list].map((row, k) => Math.abs(row[key] - answer[list][k][key])));

describe('a first answer', () => {
  it('is far nearer to the final one than the old answer is, and is marked', () => {
    const plan = scatter({ count: 150, degree: 4, lengthM: 40 });
    const { old, first } = started(plan);
    for (const moved of [moveNode(plan, 's3', 50, 40), moveNode(plan, 's27', -300)]) {
      const [answer, final] = [first(moved), evaluate(moved, QUICK)];
      expect(answer.isFirstAnswer).toBe(true);
      expect(final).not.toHaveProperty('isFirstAnswer');
      const errors = [answer, old].map((some) => errorOf(some, final, 'links', 'throughputMbps'));
      expect(errors[0]).toBeLessThan(errors[1] / 3);
    }
  });

  it("follows a moved link's level and Mbit/s, by level", () => {
    const plan = scatter({ count: 40, degree: 1, lengthM: 15 }, BY_LEVEL);
    const { old, first } = started(plan);
    const errors = [0, 0];
    for (const link of [7, 15, 23, 31]) {
      const moved = moveNode(plan, `r${link}`, 20, 10);
      const [was, now, final] = [old, first(moved), evaluate(moved, QUICK)].map(({ links }) => links[link]);
      expect(now).toMatchObject({ signalDbm: final.signalDbm, bestRateMbps: final.bestRateMbps });
      [now, was].forEach(({ throughputMbps }, k) => (errors[k] += Math.abs(throughputMbps - final.throughputMbps)));
    }
    expect(errors[0]).toBeLessThan(errors[1] / 3);
  });

  it('judges the loads anew, and adds up radios and totals', () => {
    const plan = planOfLinks([0, 500].map((x) => ({ x, offeredMbps: 20 })));
    const { old, first } = started(plan);
    const moved = moveNode(moveNode(plan, 's1', -450), 'r1', -450);
    const [answer, final] = [first(moved), evaluate(moved, QUICK)];
    expect([old, answer].map(({ verdict }) => verdict.status)).toEqual(['met', 'unmet']);
    expect(answer.totals.deliveredMbps).toBeCloseTo(final.totals.deliveredMbps, 0);
    expect(answer.radios[0].throughputMbps).toBeCloseTo(final.radios[0].throughputMbps, 0);
  });

  it.each([{}, { gatewayMbps: 1 }])('changes no routed figure when nothing that counts has moved, with %o', (load) => {
    const plan = mesh(load);
    const { live } = started(plan);
    expect(live.changesFor(moveNode(plan, 'e', 1))).toEqual({
      links: [],
      radios: [],
      demands: [],
      trunks: [],
      userAreas: [],
    });
  });

  it('routes again, and shares the air out again', () => {
    const plan = mesh();
    const { old, first } = started(plan);
    const moved = moveNode(plan, 'b', 10, 100);
    const [answer, final] = [first(moved), evaluate(moved, QUICK)];
    expect(rowOf(old.demands, 'b').via).toEqual(['g', 'a', 'b']);
    expect(rowOf(answer.demands, 'b').via).toEqual(['g', 'c', 'd', 'b']);
    expect(rowOf(answer.links, 'a-b')).toMatchObject({ throughputMbps: 0, airtime: 0, aloneMbps: 0 });
    expect(rowOf(answer.links, 'b-d').throughputMbps).toBeCloseTo(rowOf(answer.demands, 'b').throughputMbps, 6);
    const errors = [answer, old].map((some) => errorOf(some, final, 'links', 'throughputMbps'));
    expect(errors[0]).toBeLessThan(errors[1] / 2);
    expect(rowOf(first(moveNode(plan, 'e', 500)).demands, 'e')).toMatchObject({ path: [], allBusyMbps: 0 });
  });

  it('gives a routed link its new level and rate', () => {
    const plan = mesh(BY_LEVEL, 0.2);
    const { old, first } = started(plan);
    const moved = moveNode(plan, 'e', 30);
    const answers = [old, first(moved), evaluate(moved, QUICK)];
    const [was, now, final] = answers.map(({ links }) => rowOf(links, 'far-e'));
    expect(now.rateMbps).toBeLessThan(was.rateMbps);
    expect(now).toMatchObject({ signalDbm: final.signalDbm, rateMbps: final.rateMbps, aloneMbps: final.aloneMbps });
    expect(now.throughputMbps / final.throughputMbps).toBeCloseTo(1, 1);
  });

  it('is not given before a final one, or for any other edit', () => {
    const plan = mesh();
    expect(new LiveEvaluator().changesFor(plan)).toBeNull();
    const { first } = started(plan);
    const moved = moveNode(plan, 'b', 5);
    expect(first(updateRecord(moved, 'node', 'b', { gateway: true }))).toBeNull();
    expect(first(updateRecord(moved, 'link', 'a-b', { channel: '44' }))).toBeNull();
    expect(first({ ...moved, gatewayMbps: 2 })).toBeNull();
  });
});

it('resolves a moved plan from its earlier equipment as from nothing', () => {
  const plan = scatter({ count: 30, degree: 3, lengthM: 30 }, BY_LEVEL);
  const moved = moveNode(plan, 's4', 70, -20);
  expect(networkOf(moved, movedEquipment(equipmentOf(plan), moved))).toEqual(resolveNetwork(moved));
});

it('keeps only the airspaces that a move leaves as they are', () => {
  const plan = mesh();
  const earlier = new RoutedTraffic(plan);
  // Now a hears c, and the routes stand.
  const moved = moveNode(plan, 'c', 20, -30);
  const { airspaces } = new RoutedTraffic(moved, {}, 0, earlier).search;
  expect(airspaces).toEqual(new RoutedTraffic(moved).search.airspaces);
  expect(airspaces).not.toEqual(earlier.search.airspaces);
  expect(airspaces.at(-1)).toBe(earlier.search.airspaces.at(-1));
});

it.each([
  ['routed', mesh({ gatewayMbps: 1 })],
  ['routed by level', mesh(BY_LEVEL, 0.2)],
  ['of links', scatter({ count: 24, degree: 2, lengthM: 30, link: (random) => ({ offeredMbps: 20 * random() }) })],
])('the final answer after any edits and first answers is that of a cold start, bit for bit: %s', (_, start) => {
  const random = seededRandom(7);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const move = (plan) => moveNode(plan, pick(plan.nodes).id, 40 * random() - 20, 40 * random() - 20);
  const edits = [
    move,
    (plan) => updateRecord(plan, 'link', pick(plan.links).id, { channel: pick(['36', '40']) }),
    move,
    (plan) => updateRecord(plan, 'link', pick(plan.links).id, { enabled: false }),
    move,
  ];
  const live = new LiveEvaluator({ refine: false });
  let plan = start;
  runToEnd(live.evaluate(plan));
  for (const edit of edits) {
    expect(live.changesFor(move(plan))).not.toBeNull();
    // A final answer that the next move overtakes.
    live.evaluate(move(plan)).next();
    plan = edit(plan);
    live.changesFor(plan);
    expect(runToEnd(live.evaluate(plan))).toEqual(evaluate(structuredClone(plan), { refine: false }));
  }
});

describe('the first answer for a moved access point', () => {
  it.each([
    ['a floor with room', 3, { x: 20, y: 16 }],
    ['a floor that it leaves', 3, { x: 300, y: 9 }],
    ['an overloaded floor', 40, { x: 27, y: 20 }],
  ])('on %s has the final coverage and loads, and nearly its capacity', (_, downMbps, to) => {
    const plan = office({ downMbps });
    const moved = updateRecord(plan, 'node', 'AP1', to);
    const [{ old, first }, final] = [started(plan), evaluate(moved, QUICK)];
    const { userAreas: [area], radios } = first(moved); // prettier-ignore
    expect(area).toMatchObject({ coveredShare: final.userAreas[0].coveredShare, status: final.userAreas[0].status });
    expect(area.throughputMbps / final.userAreas[0].throughputMbps).toBeCloseTo(1, 1);
    expect(radios.map(({ users }) => users)).toEqual(final.radios.map(({ users }) => expect.closeTo(users, 4)));
    const errorOf = (rows) => sum(rows.map((row, k) => Math.abs(row.utilization - final.radios[k].utilization)));
    if (downMbps === 3) expect(errorOf(radios)).toBeLessThan(errorOf(old.radios) / 2);
  });
});

it('first answers for an access point start from the first samples of a slow floor', () => {
  const floor = office({ downMbps: 6 });
  const plan = {
    ...floor,
    radios: floor.radios.map((radio) => ({ ...radio, channel: +radio.channel > 14 ? '36' : '6' })),
  };
  const live = new LiveEvaluator({ ...QUICK, exactBudget: 0, groups: 2 });
  const steps = live.evaluate(plan);
  let step = steps.next();
  while (!step.done && !step.value.partial) step = steps.next();
  expect(step.done).toBe(false);
  const moved = updateRecord(plan, 'node', 'AP1', { x: 300, y: 9 });
  const first = firstAnswerFrom(step.value.partial, live.changesFor(moved), moved);
  expect(first.userAreas[0].coveredShare).toBe(spreadUsers(moved).areas[0].coveredShare);
});
