/** At most `most` characters, ending in an ellipsis if any were cut. It never splits a character in two. */
export function shorten(text: string, most: number): string {
  const characters = text.length > most ? [...text] : [];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
}
