/** Erlang B from its defining sum, apart from the product's code. */
export function erlangB(load, channels) {
  let [term, total] = [1, 1];
  for (let calls = 1; calls <= channels; calls++) total += term *= load / calls;
  return term / total;
}

export function worstBlocking(cells, growth = 0) {
  return Math.max(...cells.map(({ offeredErlangs, channels }) => erlangB(offeredErlangs * (1 + growth), channels)));
}

export function channelsFor(load, target) {
  let channels = 0;
  while (erlangB(load, channels) > target) channels++;
  return channels;
}
