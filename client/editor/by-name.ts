/** Made when it is first wanted, since the browser then has to load its locale data. */
let numerically: Intl.Collator | undefined;

/** In the order that people expect, with R2 before R10. */
export function byName<Named extends { name: string }>(items: readonly Named[]): Named[] {
  numerically ??= new Intl.Collator(undefined, { numeric: true });
  const { compare } = numerically;
  return items.toSorted((a, b) => compare(a.name, b.name));
}
