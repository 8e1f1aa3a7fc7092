/** A JSON object whose lists have one item a line, which keeps a large file small and still easy to compare. */
export function jsonByLines(members: Record<string, unknown>): string {
  const lines = Object.entries(members)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => {
      const isLong = Array.isArray(value) && typeof value[0] === 'object';
      const text = isLong
        ? `[${value.map((item) => `\n    ${JSON.stringify(item)}`).join(',')}\n  ]`
        : JSON.stringify(value);
      return `  ${JSON.stringify(key)}: ${text}`;
    });
  return `{\n${lines.join(',\n')}\n}\n`;
}
