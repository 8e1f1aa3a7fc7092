import fc from 'fast-check';
import geodesic from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { distanceBetween, project, unproject } from '../../src/core/plan/geography';
import { read } from './sources.js';

const { WGS84 } = geodesic.Geodesic;
const between = (min, max) => fc.double({ min, max, noNaN: true });
const bearing = between(0, 360);
const origin = fc.record({ lat: between(-89, 89), lon: between(-180, 180) });

function travel({ lat, lon }, degrees, metres) {
  const { lat2, lon2 } = WGS84.Direct(lat, lon, degrees, metres);
  return { lat: lat2, lon: lon2 };
}

test('neighbours within 500 km of the centre are their geodesic distance apart, to 0.5%', () => {
  fc.assert(
    fc.property(origin, bearing, between(0, 500e3), bearing, between(1, 50e3), (centre, out, far, turn, gap) => {
      const first = travel(centre, out, far);
      const drawn = distanceBetween(project(centre, first), project(centre, travel(first, turn, gap)));
      expect(Math.abs(drawn / gap - 1)).toBeLessThan(0.005);
    }),
    { seed: 6, numRuns: 5000 },
  );
});

test('unprojecting gives the place back', () => {
  fc.assert(
    fc.property(origin, bearing, between(0, 500e3), (centre, out, far) => {
      const place = travel(centre, out, far);
      const back = unproject(centre, project(centre, place));
      expect(WGS84.Inverse(place.lat, place.lon, back.lat, back.lon).s12).toBeLessThan(0.1);
    }),
    { seed: 6, numRuns: 1000 },
  );
});

test('an island astride the 180th meridian stays in one piece, and a stray point is flagged', async () => {
  const { plan, far } = await read(
    'id,lat,lon\na,-16.8,179.99\nb,-16.8,-179.99\nc,-16.81,179.98\nd,-16.81,-179.98\nstray,16.8,20',
  );
  expect(distanceBetween(plan.nodes[0], plan.nodes[1]) / WGS84.Inverse(-16.8, 179.99, -16.8, -179.99).s12).toBeCloseTo(
    1,
    4,
  );
  expect(far.map(({ id }) => id)).toEqual(['stray']);
});
