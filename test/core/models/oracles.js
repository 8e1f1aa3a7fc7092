// Slow, plain ways to the same answers, which share no code with the models.
import fc from 'fast-check';
import { findModel } from '../../../src/core/models/catalog';

export const run = (id, input) => findModel(id).run(input);
export const explain = (id, input) => findModel(id).explain(input, run(id, input));
export const check = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 40 });

export const whole = (min, max) => fc.integer({ min, max });
/** From `min` to `max` in hundredths. */
export const decimal = (min, max) => whole(Math.round(100 * min), Math.round(100 * max)).map((value) => value / 100);

export const range = (length) => [...Array(length).keys()];
export const total = (values) => values.reduce((a, b) => a + b, 0);
export const mean = (law, value) => total(law.map((chance, k) => (chance ? chance * value(k) : 0)));
export const scaled = (weights) => weights.map((weight) => weight / total(weights));
export const factorial = (n) => (n ? n * factorial(n - 1) : 1);
export const binomial = (k, n, p) =>
  k < 0 || k > n ? 0 : (factorial(n) / factorial(k) / factorial(n - k)) * p ** k * (1 - p) ** (n - k);

export const zeros = (size) => range(size).map(() => Array(size).fill(0));
export const step = (law, matrix) => law.map((_, to) => mean(law, (from) => matrix[from][to]));

/** A matrix of probabilities with the same long run as these rates or probabilities, and no period. */
export function lazy(rates) {
  const pace = 2 * Math.max(...rates.map(total)) || 1;
  return rates.map((row, from) => row.map((rate, to) => rate / pace + (from === to ? 1 - total(row) / pace : 0)));
}

/** The long run from `start`, by squaring the matrix sixty times. */
export function limit(rates, start = rates.map((_, state) => Number(state === 0))) {
  let matrix = lazy(rates);
  for (let round = 0; round < 60; round++) {
    const factor = matrix;
    matrix = factor.map((row) => scaled(step(row, factor)));
  }
  return step(start, matrix);
}

/** The root of a function that falls through zero. */
export function fallingRoot(low, high, f) {
  for (let round = 0; round < 45; round++) {
    const middle = (low + high) / 2;
    if (f(middle) > 0) low = middle;
    else high = middle;
  }
  return low;
}
