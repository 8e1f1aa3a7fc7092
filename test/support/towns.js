// A made-up town: masts with three sectors, closer together towards the centre, and districts with a population.
import { unproject } from '../../src/core/plan/geography';
import { seededRandom } from '../../src/core/numeric/random';

export const TOWN_CENTRE = { lat: 52.2, lon: 10.5 };

const degreesOf = (x, y) => {
  const { lat, lon } = unproject(TOWN_CENTRE, { x, y });
  return [lon, lat].map((value) => Number(value.toFixed(7)));
};

/** A closed ring of longitudes and latitudes, from metres about the centre. */
export const ringOf = (corners) => [...corners, corners[0]].map(([x, y]) => degreesOf(x, y));
export const squareOf = (west, south, side) =>
  ringOf([[west, south], [west + side, south], [west + side, south + side], [west, south + side]]); // prettier-ignore
export const polygon = (properties, ...coordinates) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Polygon', coordinates },
});
export const collection = (...features) => ({ type: 'FeatureCollection', features });

/** Without traffic, channels or radii, as a licence register has it. */
export function siteList(sectors, radiusM) {
  const random = seededRandom(3);
  const rows = ['Site ID,Cell ID,Latitude,Longitude,Azimuth'];
  for (let site = 0; rows.length <= sectors; site++) {
    const [distance, angle] = [radiusM * ((3 * site + 1.5) / sectors) ** 0.9, 2.4 * site + 0.3 * random()];
    const [[lon, lat], turn] = [
      degreesOf(distance * Math.cos(angle), distance * Math.sin(angle)),
      Math.floor(120 * random()),
    ];
    for (let sector = 0; sector < 3 && rows.length <= sectors; sector++)
      rows.push(`S${site},S${site}${'ABC'[sector]},${lat},${lon},${turn + 120 * sector}`);
  }
  return rows.join('\n');
}

/** `across` by `across` districts, which reach `radiusM` each way from the centre. */
export function census(across, radiusM, peopleAt) {
  const side = (2 * radiusM) / across;
  const features = Array.from({ length: across ** 2 }, (_, index) => {
    const [west, south] = [index % across, Math.floor(index / across)].map((step) => step * side - radiusM);
    const people = Math.round(peopleAt(Math.hypot(west + side / 2, south + side / 2)));
    return polygon(
      { GEOID: `0${100 + index}`, NAME: `District ${index + 1}`, POP2020: people },
      squareOf(west, south, side),
    );
  });
  return { type: 'FeatureCollection', features };
}
