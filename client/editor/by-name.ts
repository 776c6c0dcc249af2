/** Made when it is first wanted, since the browser then has to load its locale data. */
let numerically: Intl.Collator | undefined;

/** In the order that people expect, with R2 before R10. */
export function byName<Named extends { name: string }>(items: readonly Named[]): Named[] {
  return items.toSorted((a, b) => {
    numerically ??= new Intl.Collator(undefined, { numeric: true });
    return numerically.compare(a.name, b.name);
  });
}
