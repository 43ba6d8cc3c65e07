/** Where a script's text names an item: `items.Name` or `items['Name']`. */
export function itemMentions(source: string): { name: string; from: number }[] {
  const found = source.matchAll(/(?<![\w.])items(?:\.([A-Za-z_]\w*)|\[\s*['"](\w+)['"]\s*\])/g);
  return [...found].map(({ 0: whole, 1: dotted, 2: quoted = '', index }) => {
    const name = dotted ?? quoted;
    return { name, from: index + whole.lastIndexOf(name) };
  });
}

export const itemsNamedIn = (source: string): string[] => [...new Set(itemMentions(source).map(({ name }) => name))];
