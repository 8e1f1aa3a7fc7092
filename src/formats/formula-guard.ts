/** A spreadsheet runs CSV text that starts like a formula. A leading apostrophe keeps it text, and comes off on import. */

export function guardText(text: string): string {
  return /^'*\s*[=+\-@]|^'*[\t\r]/.test(text) ? `'${text}` : text;
}

export function unguardText(text: string): string {
  // How other programs keep Excel from dropping leading zeros.
  if (text.startsWith('="')) return /^="([^"]*)"\s*$/.exec(text)?.[1] ?? text;
  return text.startsWith("'") && guardText(text.slice(1)) === text ? text.slice(1) : text;
}
