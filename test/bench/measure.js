// Timing and reporting for the benchmark cases.

export function timeOnce(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Milliseconds: the first run, which includes compiling the code, and the best of all runs. */
export function time(work, runs) {
  const times = Array.from({ length: runs }, () => timeOnce(work));
  return { first: times[0], best: Math.min(...times) };
}

export const ms = (value) => `${value < 100 ? value.toPrecision(2 + (value >= 10)) : Math.round(value)} ms`;
export const firstAndBest = ({ first, best }) => `${ms(best)} (first run ${ms(first)})`;

/** Prints one result. A missed target makes the run fail. */
export function row(name, measured, target, holds) {
  const verdict = target ? `${holds ? 'holds ' : 'MISSED'}  ${target}` : '';
  console.log(`  ${name.padEnd(46)} ${measured.padEnd(54)} ${verdict}`.trimEnd());
  if (target && !holds) process.exitCode = 1;
}

export function skip(name, reason) {
  row(name, `skipped: ${reason}`);
}
