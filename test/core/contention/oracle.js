// The contention model from its definition, by listing every state. It shares no code with the engine.

/** `blocks[i][j]` for a plan on one channel with explicit hearing. */
export function blockingOf({ links, hearing, protocol }) {
  const hears = (listener, speaker) =>
    listener === speaker || hearing.hears.some(([a, b]) => a === listener && b === speaker);
  return links.map((i) =>
    links.map((j) => i !== j && (hears(j.from, i.from) || (protocol === 'btma' && hears(j.from, i.to)))),
  );
}

export const isActive = (state, link) => ((state >> link) & 1) === 1;

export function isFree(blocks, state, link) {
  return !isActive(state, link) && blocks.every((row, other) => !(row[link] && isActive(state, other)));
}

/** The probability of each set of active links, as a bit mask, under mutual blocking. In logarithms, so any intensity serves. */
export function productFormLaw(blocks, intensities) {
  const logs = Array.from({ length: 2 ** blocks.length }, (_, state) =>
    intensities.reduce((total, intensity, link) => {
      if (!isActive(state, link)) return total;
      return isFree(blocks, state ^ (1 << link), link) ? total + Math.log(intensity) : -Infinity;
    }, 0),
  );
  const largest = Math.max(...logs);
  const weights = logs.map((log) => Math.exp(log - largest));
  const total = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / total);
}

/** The same for any blocking, from the balance equations by Gauss-Jordan elimination. */
export function chainLaw(blocks, intensities, durations = intensities.map(() => 1)) {
  const count = 2 ** blocks.length;
  const rows = Array.from({ length: count }, () => new Float64Array(count + 1));
  for (let state = 0; state < count; state++)
    intensities.forEach((intensity, link) => {
      const rate = (isActive(state, link) ? 1 : isFree(blocks, state, link) ? intensity : 0) / durations[link];
      rows[state][state] -= rate;
      rows[state ^ (1 << link)][state] += rate;
    });
  rows[0].fill(1);
  for (let column = 0; column < count; column++) {
    let best = column;
    for (let row = column; row < count; row++)
      if (Math.abs(rows[row][column]) > Math.abs(rows[best][column])) best = row;
    [rows[column], rows[best]] = [rows[best], rows[column]];
    const pivot = rows[column];
    for (const row of rows) {
      const ratio = row[column] / pivot[column];
      if (row !== pivot && ratio) for (let k = column; k <= count; k++) row[k] -= ratio * pivot[k];
    }
  }
  return rows.map((row, state) => row[count] / row[state]);
}

export const meanOver = (law, value) => law.reduce((total, chance, state) => total + chance * value(state), 0);

export const airtimesOf = (law, links) =>
  Array.from({ length: links }, (_, link) => meanOver(law, (state) => isActive(state, link)));
