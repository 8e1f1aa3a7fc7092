const NO_VALUE = '–';

/** The nearest whole number, with commas. `Intl.NumberFormat` takes longer to start than a small plan does to solve. */
function grouped(value: number): string {
  return value.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** A number to a few significant digits. Whole digits are never rounded away. */
export function formatNumber(value: number | null | undefined, digits = 3): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return NO_VALUE;
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size < 1e-4 || size >= 1e12) return value.toExponential(Math.min(digits - 1, 2)).replace('e+', 'e');
  return size >= 10 ** (digits - 1) ? grouped(value) : String(Number(value.toPrecision(digits)));
}

export function formatPercent(fraction: number | null | undefined, digits = 3): string {
  if (fraction === null || fraction === undefined) return NO_VALUE;
  return fraction > 0 && fraction < 1e-5 ? '<0.001%' : `${formatNumber(100 * fraction, digits)}%`;
}

export function formatQuantity(value: number | null | undefined, unit?: string, digits = 3): string {
  if (unit === '%') return formatPercent(value, digits);
  return unit && typeof value === 'number' ? `${formatNumber(value, digits)} ${unit}` : formatNumber(value, digits);
}

/** The size of a difference. Between two shares it is in percentage points. */
export function formatDifference(difference: number, unit?: string): string {
  const size = Math.abs(difference);
  return unit === '%' ? `${formatNumber(100 * size)} points` : formatQuantity(size, unit);
}

export function formatDistance(metres: number): string {
  return metres >= 1000 ? `${formatNumber(metres / 1000)} km` : `${formatNumber(metres)} m`;
}

export function plural(amount: number, noun: string, nouns = `${noun}s`): string {
  return `${grouped(amount)} ${amount === 1 ? noun : nouns}`;
}

/** "A, B and C", or "A, B, C and 4 more". */
export function listInWords(names: readonly string[], most = 3): string {
  const shown = names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "cell North", but not "area Area 1" or "user area Area 1": a name that says what it is stands alone. */
export function withNoun(noun: string, name: string): string {
  const words = ` ${name.toLowerCase().replace(/\P{L}+/gu, ' ')} `;
  return words.includes(` ${noun.toLowerCase().split(' ').at(-1)} `) ? name : `${noun} ${name}`;
}
