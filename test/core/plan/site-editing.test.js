import fc from 'fast-check';
import { expect, test } from 'vitest';
import { snapCorner } from '../../../renderer/canvas/snapping';
import { handlesOf } from '../../../renderer/canvas/tools/handles';
import { siteTables } from '../../../src/core/analysis/present/site-tables';
import { applyDiff, diffPlans, invertDiff } from '../../../src/core/plan/diff';
import { addRecord, reverseLink } from '../../../src/core/plan/edits';
import {
  addFloor,
  changeFloor,
  copyFloor,
  insertOnFloor,
  landedOn,
  removeFloor,
} from '../../../src/core/plan/floor-edits';
import { floorsOf, floorsOfItem, onFloor, underlayOf } from '../../../src/core/plan/floors';
import { extractFragment } from '../../../src/core/plan/fragment';
import { checkPlan, parsePlan } from '../../../src/core/plan/parse';
import { addRadio, onRadios, setField, unusedPatterns, withPattern } from '../../../src/core/plan/site-edits';
import { setUnderlay } from '../../../src/core/plan/underlay';
import { antennasOn } from '../../../src/core/radio/beams';
import { channelOf } from '../../../src/core/radio/link-radios';
import { differenceScene, withFloorsOf } from '../../../src/report/scene/difference';
import { layoutScene } from '../../../src/report/scene/layout';

const BOX = { west: 0, south: 0, east: 40, north: 20 };
const picture = (base64) => ({ type: 'image/png', base64 });
const square = (side) => JSON.parse(`[[0,0],[${side},0],[${side},${side}],[0,${side}],[0,0]]`);
const flat = parsePlan({
  format: 'cellwright-plan',
  version: 1,
  hearing: { model: 'path-loss' },
  nodes: [
    { id: 'a', x: 0, y: 0 },
    { id: 'b', x: 10, y: 0 },
  ],
  links: [{ id: 'ab', from: 'a', to: 'b', channel: '44' }],
  walls: [{ id: 'room', points: square(10), material: 'brick' }],
});
const [twoFloors, upper] = addFloor(setUnderlay(flat, undefined, picture('AAAA'), 0.5, BOX));
const building = setField(twoFloors, 'node', ['b'], 'floor', upper);
const keysOf = (marks) => marks.map(({ key }) => key).sort();

test('a floor shows what is on it, over its own picture, and where its links lead', () => {
  const plan = setUnderlay(building, upper, picture('BBBB'), 0.5, { ...BOX, east: 900 });
  const [below, above] = ['F1', upper].map((floor) => layoutScene(plan, undefined, { floor }));
  expect([below, above].map(({ rasters }) => rasters[0].url.slice(-4))).toEqual(['AAAA', 'BBBB']);
  expect(above.rasters[0].box).toEqual(below.rasters[0].box);
  expect([below, above].map(({ polylines }) => polylines.length)).toEqual([1, 0]);
  expect(above.points.map(({ item, label }) => [item?.id, label()])).toEqual([
    [undefined, 'a\non Floor 1'],
    ['b', 'b'],
  ]);
  expect(keysOf(above.lines)).toEqual(['link:ab']);
  expect(removeFloor(plan, upper).images.map(({ base64 }) => base64)).toEqual(['AAAA']);
});

test('moving a node does not make the walls again', () => {
  const moved = setField(building, 'node', ['a'], 'x', 3);
  expect(layoutScene(moved).polylines).toBe(layoutScene(building).polylines);
});

test('no edit of the floors moves an item to another floor, or leaves an unused picture, and each can be undone', () => {
  const edit = fc.tuple(
    fc.constantFrom('add', 'copy', 'lift', 'remove', 'picture'),
    fc.nat(9),
    fc.integer({ min: -9, max: 9 }),
  );
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 8 }), (edits) => {
      let plan = building;
      for (const [name, position, elevationM] of edits) {
        if (plan.floors.length === 1 && name === 'remove') continue;
        const { id } = plan.floors[position % plan.floors.length];
        const next = {
          add: () => addFloor(plan)[0],
          copy: () => copyFloor(plan, id)[0],
          lift: () => changeFloor(plan, id, { elevationM }),
          remove: () => removeFloor(plan, id),
          picture: () => setUnderlay(plan, id, picture(`CCC${position}`), 1, BOX),
        }[name]();
        checkPlan(next);
        for (const item of [
          { kind: 'node', id: 'a' },
          { kind: 'wall', id: 'room' },
        ]) {
          const was = floorsOfItem(plan, item);
          if (was.length) expect(floorsOfItem(next, item)).toEqual(name === 'remove' && was[0] === id ? [] : was);
        }
        const shown = new Set(next.floors.flatMap((floor) => underlayOf(next, floor.id)?.image ?? []));
        expect(new Set(next.images.map((image) => image.id))).toEqual(shown);
        expect(applyDiff(next, invertDiff(diffPlans(plan, next)))).toEqual(plan);
        plan = next;
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('the last floor leaves its contents behind', () => {
  const plan = removeFloor(removeFloor(building, upper), 'F1');
  expect([plan.floors, plan.walls.length, plan.nodes.length, plan.underlay.widthM]).toEqual([undefined, 1, 1, 40]);
});

test('a copy lands on the floor that is shown, and a copied floor has the same walls', () => {
  const { plan } = insertOnFloor(
    building,
    extractFragment(building, [{ kind: 'node', id: 'b' }]),
    { x: 0, y: 0 },
    'F1',
  );
  expect([onFloor(plan, 'F1').nodes.length, plan.floors.length]).toEqual([2, 2]);
  const pictured = setUnderlay(building, upper, picture('BBBB'), 1, BOX);
  expect(landedOn(extractFragment(pictured, [{ kind: 'node', id: 'b' }]), undefined).images).toEqual([]);
  const [copied, top] = copyFloor(building, 'F1');
  expect(onFloor(copied, top).walls.map(({ points }) => points)).toEqual([square(10)]);
  expect(floorsOf(copied).map(({ elevationM }) => elevationM)).toEqual([0, 3, 6]);
});

test('a comparison with a plan that had no floors shows the changes floor by floor', () => {
  const changes = [{ kind: 'node', id: 'b', change: 'changed', fields: [{ field: 'floor' }] }];
  const sceneOn = (floor) => differenceScene(withFloorsOf(flat, building), building, changes, floor);
  for (const floor of ['F1', upper])
    expect(sceneOn(floor).points.flatMap(({ label }) => label?.() ?? [])).toEqual(['b: changed']);
  expect(sceneOn(upper).polylines).toEqual([]);
});

test('links and their radios stay on one channel through every edit', () => {
  let plan = ['a', 'a', 'b'].reduce((changed, node) => addRadio(changed, node)[0], flat);
  expect(plan.radios.map(({ channel }) => channel)).toEqual(['44', '36', '44']);
  plan = onRadios(addRecord(plan, 'link', { id: 'ba', from: 'b', to: 'a' }), 'ba');
  const edits = [
    [(now) => now, ['R3', 'R1', '44']],
    [(now) => setField(now, 'radio', ['R1'], 'channel', '48'), ['R3', 'R1', '48']],
    [(now) => setField(now, 'link', ['ba'], 'channel', '40'), ['R3', 'R1', '40']],
    [(now) => reverseLink(now, 'ba'), ['R1', 'R3', '40']],
    [(now) => setField(now, 'link', ['ba'], 'fromRadio', 'R2'), ['R2', undefined, '36']],
    [(now) => setField(now, 'link', ['ba'], 'fromRadio', undefined), [undefined, undefined, '36']],
  ];
  for (const [edit, expected] of edits) {
    checkPlan((plan = edit(plan)));
    const [, link] = plan.links;
    expect([link.fromRadio, link.toRadio, channelOf(plan, link)]).toEqual(expected);
  }
});

test('a beam points along its links, and a pattern loaded twice is held once', () => {
  const pattern = { name: 'Panel', gainDbi: 9, horizontalDb: [0, 2, 10, 20, 25, 20, 10, 2], verticalDb: [0, 9, 20, 9] };
  const plan = ['a', 'b'].reduce((changed, id) => withPattern(changed, [{ kind: 'node', id }], pattern), flat);
  expect(plan.antennaPatterns).toHaveLength(1);
  expect(antennasOn(plan, plan.nodes).map(({ antenna }) => [antenna.azimuthDeg, antenna.antennaGainDbi])).toEqual([
    [90, 9],
    [270, 9],
  ]);
  const replaced = withPattern(plan, [{ kind: 'node', id: 'a' }], { ...pattern, name: 'Other' });
  expect(unusedPatterns(replaced)).toEqual([]);
  expect(unusedPatterns(setField(replaced, 'node', ['a'], 'antennaPattern', undefined))).toEqual([
    { kind: 'antennaPattern', id: replaced.antennaPatterns[1].id },
  ]);
});

test('walls are totalled by material', () => {
  const walls = [
    ...flat.walls,
    { id: 'lift', points: square(2), material: 'brick' },
    {
      id: 'odd',
      points: [
        [0, 0],
        [3, 4],
      ],
      lossDb: 7,
    },
  ];
  const [{ rows }] = siteTables({ ...flat, walls });
  expect(rows.map(({ values }) => values.slice(0, 3))).toEqual([
    ['Brick', 2, 48],
    ['Stated loss', 1, 5],
  ]);
  expect(rows[1].values.slice(3)).toEqual([7, 7, 7]);
});

const at = (x, y) => ({ x, y });
test.each([
  ['a corner', at(9.8, 10.3), [], at(10, 10)],
  ['a slanting wall', at(4.2, 3.8), [], at(4, 4)],
  ['an axis', at(20.3, 7), [[at(20, 0)]], at(20, 7)],
  ['a wall, squarely', at(5.2, 4.9), [[at(5, -8)]], at(5, 5)],
  ['a right angle to a slanting segment', at(19.12, 7.16), [[at(23, 4), at(20, 0)]], at(19, 7)],
  [
    'the corner that closes a rectangle',
    at(30.2, 5.8),
    [
      [at(38, 6), at(38, 0)],
      [at(30, 0), at(38, 0)],
    ],
    at(30, 6),
  ],
  ['nothing', at(2, 7), [[at(20, 0)]], at(2, 7)],
])('a corner snaps to %s', (_, place, neighbours, expected) => {
  const snapped = snapCorner(place, [{ points: [at(0, 0), at(10, 10)] }], neighbours, 0.5).place;
  expect(Math.hypot(snapped.x - expected.x, snapped.y - expected.y)).toBeLessThan(1e-3);
});

test('a room stays closed as its corners are moved, added and removed', () => {
  const view = { scale: 20, pan: at(100, 400), width: 500, height: 500 };
  const drag = (name, place) =>
    handlesOf(flat, { kind: 'wall', id: 'room' }, view)
      .find((handle) => handle.name === name)
      .draggedTo(place)
      .walls[0].points.join(' ');
  expect(drag('Corner 1', at(-1, -1))).toBe('-1,-1 10,0 10,10 0,10 -1,-1');
  expect(drag('New corner after 4', at(-2, 5))).toBe('0,0 10,0 10,10 0,10 -2,5 0,0');
  expect(drag('Corner 2', at(10, 10))).toBe('0,0 10,10 0,10 0,0');
});
