import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findModel } from '../../../src/core/models/catalog';
import { expectClose } from '../../support/cases.js';
import { check, decimal, explain, limit, mean, range, run, whole, zeros } from './oracles.js';

const markedEdges = (diagram) => diagram.edges.filter(({ marked }) => marked);

describe('link-blocking', () => {
  const networks = whole(2, 4).chain((size) =>
    fc.record({
      links: fc.tuple(
        ...range(size).map((k) =>
          fc.record({ id: fc.constant(`${k}`), attemptRate: decimal(0.1, 9), completionRate: decimal(0.1, 3) }),
        ),
      ),
      blocks: fc.subarray(range(size).flatMap((i) => range(size).flatMap((j) => (i === j ? [] : [[`${i}`, `${j}`]])))),
    }),
  );

  test('agrees with the chain on all sets of links', () => {
    check(networks, ({ links, blocks }) => {
      const has = (set, link) => (set >> link) & 1;
      const blocked = (set, link) => blocks.some(([i, j]) => j === `${link}` && has(set, i));
      const rates = zeros(2 ** links.length);
      rates.forEach((row, set) =>
        links.forEach(({ attemptRate, completionRate }, k) => {
          row[set ^ (1 << k)] = has(set, k) ? completionRate : attemptRate * !blocked(set, k);
        }),
      );
      const law = limit(rates);
      const sets = range(law.length).filter((set) => law[set] > 0);
      const correction = (set) =>
        links.reduce((f, link, k) => f * (link.completionRate / link.attemptRate) ** has(set, k), law[set] / law[0]);
      const balanced = (set, k) =>
        !blocked(set ^ (1 << k), k) && Math.abs(correction(set) / correction(set ^ (1 << k)) - 1) < 1e-8;
      expectClose(run('link-blocking', { links, blocks }), {
        states: sets.length,
        idleProbability: law[0],
        correctionMin: Math.min(...sets.map(correction)),
        correctionMax: Math.max(...sets.map(correction)),
        links: links.map((_, k) => ({
          airtime: mean(law, (set) => has(set, k)),
          insensitive: sets.every((set) => !has(set, k) || balanced(set, k)),
        })),
      });
    });
  });

  test('each one-way pair is marked, and both proposals restore the product form', () => {
    check(networks, (network) => {
      const { productForm, oneWayPairs } = run('link-blocking', network);
      const { figures, proposals } = explain('link-blocking', network);
      expect(markedEdges(figures[0])).toHaveLength(oneWayPairs.length);
      expect(proposals.map(({ input }) => run('link-blocking', input).productForm)).toEqual(
        productForm ? [] : [true, true],
      );
    });
  });

  const links = (count) => range(count).map((k) => ({ id: `${k}`, attemptRate: 1 }));

  test('separate groups multiply, however many states that makes', () => {
    const blocks = range(40).map((k) => [`${2 * k}`, `${2 * k + 1}`]);
    expectClose(run('link-blocking', { links: links(80), blocks }), {
      states: 4 ** 40,
      idleProbability: 0.3 ** 40,
      correctionMin: 3 ** -40,
    });
  });

  test('one group with too many states is refused', () => {
    const blocks = range(29).map((k) => ['0', `${k + 1}`]);
    expect(() => run('link-blocking', { links: links(30), blocks })).toThrow(/30 links.*over 5,000 states/);
    expect(() => run('link-blocking', { links: links(30), conflicts: blocks })).toThrow(/over 300,000 states/);
    expect(() => run('link-blocking', { links: links(1), blocks: [['0', '0']] })).toThrow(/twice/);
  });
});

describe('partial-balance', () => {
  const lattice = (side) =>
    range(side).flatMap((x) =>
      range(side - x).flatMap((y) => [
        { from: `${x},${y}`, to: `${x + 1},${y}`, rate: 1 },
        { from: `${x + 1},${y}`, to: `${x},${y + 1}`, rate: 2 },
        { from: `${x},${y + 1}`, to: `${x},${y}`, rate: 3 },
      ]),
    );
  const withRate = (transitions, row, rate) => transitions.with(row, { ...transitions[row], rate });
  const changes = (before, after) => after.filter(({ rate }, row) => rate !== before[row].rate).length;

  test('the failing cycle is closed, repeats no state, has the product given, and is marked', () => {
    check(fc.array(decimal(0.1, 9), { minLength: 30 }), (rates) => {
      const transitions = lattice(4).map((each, row) => ({ ...each, rate: rates[row] + row / 1000 }));
      const { path, product } = run('partial-balance', { transitions }).violation;
      // In a one-way triangle a state's weight is 1 over the rate out of it.
      const ratio = (from, to) => {
        const row = transitions.findIndex((each) => each.from === from && each.to === to);
        return row < 0
          ? 1 / ratio(to, from)
          : transitions[row].rate / transitions[row - (row % 3) + ((row + 1) % 3)].rate;
      };
      expect([path.at(-1), new Set(path).size, product > 1]).toEqual([path[0], path.length - 1, true]);
      expectClose(
        path.slice(1).reduce((all, to, k) => all * ratio(path[k], to), 1),
        product,
      );
      expect(markedEdges(explain('partial-balance', { transitions }).figures[0])).toHaveLength(path.length - 1);
    });
  });

  test('one slip is mended by one change, and two by two', () => {
    const sound = lattice(7);
    const slipped = withRate(sound, 25, 7);
    expect(explain('partial-balance', { transitions: slipped }).proposals[0].input.transitions).toEqual(sound);
    const twice = withRate(slipped, 62, 0.4);
    const [{ input }] = explain('partial-balance', { transitions: twice }).proposals;
    expect([changes(twice, input.transitions), run('partial-balance', input).consistent]).toEqual([2, true]);
  });

  test('any inconsistent chain gets a proposal, and each one holds', () => {
    const move = fc.record({
      from: whole(0, 4),
      step: whole(1, 4),
      rate: decimal(0.1, 9),
      cell: fc.constantFrom('a', 'b', '__proto__'),
    });
    check(fc.array(move, { maxLength: 14 }), (moves) => {
      const ring = range(5).map((from) => ({ from, step: 1, rate: 1, cell: 'a' }));
      const transitions = [...ring, ...moves].map(({ from, step, ...rest }) => ({
        from: `s${from}`,
        to: `s${(from + step) % 5}`,
        ...rest,
      }));
      const verdicts = explain('partial-balance', { transitions }).proposals.map(
        ({ input }) => run('partial-balance', input).consistent,
      );
      expect([...new Set(verdicts)]).toEqual(run('partial-balance', { transitions }).consistent ? [] : [true]);
    });
  });

  const both = (from, to, up, down, cell) => [
    { from, to, rate: up, cell },
    { from: to, to: from, rate: down, cell },
  ];

  test('two cells on one pair of states can disagree, though the chain is reversible', () => {
    const result = run('partial-balance', {
      transitions: [...both('__proto__', '10', 1, 2, 'x'), ...both('__proto__', '10', 3, 2, 'y')],
    });
    expectClose(result, { consistent: false, reversible: true, violation: { product: 3 } });
    expect(JSON.stringify(result.probabilities)).toBe('{"10":0.5,"__proto__":0.5}');
  });

  test('a cell in two pieces counts twice', () => {
    const transitions = [...both('a', 'b', 1, 2, 'x'), ...both('b', 'c', 1, 2, 'y'), ...both('c', 'd', 1, 2, 'x')];
    expectClose(run('partial-balance', { transitions }), { consistent: true, cells: 3, broken: [] });
  });

  test('a chain stays reversible where its probabilities underflow', () => {
    const transitions = range(60).flatMap((k) => both(`${k}`, `${k + 1}`, 1e-9, 1e9));
    expectClose(run('partial-balance', { transitions }), {
      consistent: true,
      reversible: true,
      probabilities: { 10: 1e-180, 60: 0 },
    });
  });

  test.each([
    [both('0', '2', 1, 1), /must add 1/],
    [both('0,0', '1,1', 1, 1), /must add 1/],
    [both('0', '0,1', 1, 1), /as many coordinates/],
    [both('a', 'b', 1, 1), /no lattice point/],
    [both('0', '0', 1, 1), /to itself/],
    [[...both('0', '1', 1, 1), ...both('1', '2', 1, 1, 'x')], /every transition, or of none/],
  ])('refuses %j', (transitions, message) => {
    expect(() => run('partial-balance', { transitions })).toThrow(message);
  });
});

describe('tandem-lattice', () => {
  const rate = decimal(0.1, 5);
  const tandems = fc.record({
    arrivalRate: rate,
    serviceRate1: rate,
    serviceRate2: rate,
    capacity1: whole(1, 3),
    capacity2: whole(1, 3),
  });

  test('the usual protocol agrees with the full matrix', () => {
    check(tandems, (queues) => {
      const { arrivalRate, serviceRate1, serviceRate2, capacity1, capacity2 } = queues;
      const points = range(capacity1 + 1).flatMap((x) => range(capacity2 + 1).map((y) => [x, y]));
      const moves = { '1,0': arrivalRate, '-1,1': serviceRate1, '0,-1': serviceRate2 };
      const law = limit(points.map(([x, y]) => points.map(([u, v]) => moves[[u - x, v - y]] ?? 0)));
      expectClose(run('tandem-lattice', queues).usual, {
        productForm: false,
        lossProbability: mean(law, (k) => points[k][0] === capacity1),
        throughput: serviceRate2 * mean(law, (k) => points[k][1] > 0),
        meanQueue2: mean(law, (k) => points[k][1]),
      });
    });
  });

  test('removing the broken cells gives the whole-cell protocol, and closing them keeps every rate', () => {
    check(tandems, (queues) => {
      const { wholeCells, broken } = run('tandem-lattice', queues);
      const { figures, proposals } = explain('tandem-lattice', queues);
      const [removed, added] = proposals.map(({ model, input }) => findModel(model).run(input));
      const shares = Object.entries(removed.probabilities);
      expectClose(
        mean(
          shares.map(([, share]) => share),
          (k) => parseInt(shares[k][0]),
        ),
        wholeCells.meanQueue1,
      );
      expect([removed.consistent, added.consistent, markedEdges(figures[0]).length]).toEqual([
        true,
        true,
        broken.length,
      ]);
      expect(proposals[1].text).not.toMatch(/Change the rate/);
    });
  });

  test('a lattice past the limit is refused with its size', () => {
    const queues = { arrivalRate: 1, serviceRate1: 1, serviceRate2: 1, capacity1: 999, capacity2: 999 };
    expect(() => run('tandem-lattice', queues)).toThrow(/1,000,000 states/);
  });
});
