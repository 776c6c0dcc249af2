const files = import.meta.glob<string>('./examples/*.ohm', { query: '?raw', import: 'default', eager: true });

/** The text of each shipped `.ohm` file, by name. */
export const examples: ReadonlyMap<string, string> = new Map(
  Object.entries(files).map(([path, text]) => [path.slice('./examples/'.length, -'.ohm'.length), text]),
);
