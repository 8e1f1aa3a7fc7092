import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyDiff, diffPlans, invertDiff } from '../../../src/core/plan/diff';
import { moveItemsBy, removeItems } from '../../../src/core/plan/edits';
import { mainNodes } from '../../../src/core/plan/extent';
import { distanceBetween, project, unproject } from '../../../src/core/plan/geography';
import { checkPlan, parsePlan } from '../../../src/core/plan/parse';
import { example, smallPlans } from '../../support/plans.js';

describe('parsing', () => {
  const good = example('flow-in-the-middle');
  const link = { id: 'x', from: 'west-ap', to: 'east-ap' };

  test.each([
    [{ format: 'other' }, 'not a Cellwright plan'],
    [{ version: 2 }, 'version: this plan has format 2, which needs a newer Cellwright'],
    [{ hearing: undefined }, 'hearing: is missing'],
    [{ hearing: { model: 'magic' } }, 'hearing.model: must be one of "range", "explicit", "path-loss", not "magic"'],
    [{ hearing: { model: 'explicit', hears: [['west-ap', 'ghost']] } }, 'hearing.hears[0]: unknown node "ghost"'],
    [{ links: [{ ...link, to: 'ghost' }] }, 'links[0] ("x").to: unknown node "ghost"'],
    [{ links: [{ ...link, to: 'west-ap' }] }, 'links[0] ("x").to: a link needs two different nodes'],
    [{ links: [link, link] }, 'links[1].id: repeated id "x", already used by links[0]'],
    [{ links: [{ ...link, offeredMbps: -1 }] }, 'links[0] ("x").offeredMbps: must be at least 0, not -1'],
    [{ nodes: [{ id: 'a', x: '3', y: 0 }] }, 'nodes[0] ("a").x: must be a number, not "3"'],
    [
      { cells: [{ id: 'c', node: 'west-ap', channels: 1.5, offeredErlangs: 1 }] },
      'cells[0] ("c").channels: must be a whole number',
    ],
    [{ groups: [{ id: 'g', nodes: ['west-ap', 'west-ap'], protocol: 'observe', dataChannels: 1 }] }, 'is listed twice'],
  ])('refuses %j', (fault, message) => {
    expect(() => parsePlan({ ...good, ...fault })).toThrow(message);
  });

  test('keeps fields it does not know, and warns once for each', () => {
    const warnings = [];
    const links = good.links.map((each) => ({ ...each, offeredMbs: 4 }));
    expect(parsePlan({ ...good, links }, (warning) => warnings.push(warning)).links).toEqual(links);
    expect(warnings).toEqual(['links[0] ("west").offeredMbs: unknown field, kept but not used']);
  });
});

describe('edits', () => {
  test('a diff leads from any plan to any other, and its inverse leads back', () => {
    const property = fc.property(smallPlans, smallPlans, (before, after) => {
      const diff = diffPlans(before, after);
      expect(applyDiff(before, diff)).toEqual(after);
      expect(applyDiff(after, invertDiff(diff))).toEqual(before);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('moving one node changes one record, by exactly the shift', () => {
    const plan = moveItemsBy(example('flow-in-the-middle'), [{ kind: 'node', id: 'west-ap' }], { x: 0.1, y: 0 });
    const { records, settings } = diffPlans(
      plan,
      moveItemsBy(plan, [{ kind: 'node', id: 'west-ap' }], { x: 0.2, y: 0 }),
    );
    expect([settings, records.map(({ after }) => after.record.x)]).toEqual([null, [0.3]]);
  });

  test('removing a node removes all that stood on it', () => {
    const plan = {
      ...example('flow-in-the-middle'),
      hearing: {
        model: 'explicit',
        hears: [
          ['west-ap', 'east-ap'],
          ['east-ap', 'middle-ap'],
        ],
      },
      cells: [{ id: 'c', node: 'west-ap', channels: 1, offeredErlangs: 1 }],
      groups: [['west-ap'], ['west-ap', 'east-ap']].map((nodes, id) => ({
        id: `${id}`,
        nodes,
        protocol: 'observe',
        dataChannels: 1,
      })),
    };
    const left = removeItems(plan, [{ kind: 'node', id: 'west-ap' }]);
    checkPlan(left);
    expect([left.links.length, left.cells, left.groups.map(({ nodes }) => nodes), left.hearing.hears.length]).toEqual([
      2,
      [],
      [['east-ap']],
      1,
    ]);
  });
});

describe('geography', () => {
  // The WGS 84 lengths of one degree, in metres, from the usual published table.
  test.each([
    [0, 110_574, 111_320],
    [45, 111_132, 78_847],
    [60, 111_412, 55_800],
  ])('has the right scale at latitude %d', (lat, north, east) => {
    const origin = { lat, lon: 179.999 };
    expect((100 * project(origin, { lat: lat + 0.01, lon: origin.lon }).y) / north).toBeCloseTo(1, 4);
    expect((100 * project(origin, { lat, lon: -179.991 }).x) / east).toBeCloseTo(1, 4);
  });

  test('unprojecting undoes projecting', () => {
    const places = fc.record({ lat: fc.integer({ min: -80, max: 80 }), lon: fc.integer({ min: -80, max: 80 }) });
    const property = fc.property(places, places, (origin, place) => {
      const { lat, lon } = unproject(origin, project(origin, place));
      expect(distanceBetween({ x: lon, y: lat }, { x: place.lon, y: place.lat })).toBeLessThan(1e-8);
    });
    fc.assert(property, { seed: 1 });
  });

  test('the main area leaves out an outlier, but never part of an even layout', () => {
    const grid = Array.from({ length: 100 }, (_, index) => ({
      id: `${index}`,
      x: 50 * (index % 10),
      y: 50 * Math.floor(index / 10),
    }));
    const twoTowns = grid.map((node, index) => ({ ...node, x: node.x + (index % 2) * 50_000 }));
    expect(mainNodes(grid)).toEqual(grid);
    expect(mainNodes(twoTowns)).toEqual(twoTowns);
    expect(mainNodes([...grid, { id: 'far', x: 1e6, y: 0 }])).toEqual(grid);
  });
});

test('fields of the user’s own, under names that are now ours, are kept', () => {
  const plan = parsePlan({
    format: 'cellwright-plan',
    version: 1,
    hearing: { model: 'range', rangeM: 9 },
    studies: 'see the binder',
    ownStudies: 7,
    nodes: ['a', 'b'].map((id) => ({ id, x: 0, y: 0 })),
    links: ['by contract', true].map((channelLocked, k) => ({ id: `l${k}`, from: 'a', to: 'b', channelLocked })),
  });
  expect(plan).toMatchObject({ studies: [], ownStudies: 7, ownStudies2: 'see the binder' });
  expect(plan.links).toMatchObject([{ ownChannelLocked: 'by contract' }, { channelLocked: true }]);
  expect(parsePlan(plan)).toEqual(plan);
});
