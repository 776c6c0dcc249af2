/** Text as one SPICE word, which can never end a card or start another. */
export const spiceWord = (text: string): string => text.trim().replace(/[^A-Za-z0-9_]/g, '_');

/** Hands out names that differ from each other without regard to case. */
export class UniqueNames {
  private readonly taken: Set<string>;

  constructor(reserved: readonly string[] = []) {
    this.taken = new Set(reserved);
  }

  take(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.taken.has(name.toLowerCase()); number++) name = `${wanted}_${number}`;
    this.taken.add(name.toLowerCase());
    return name;
  }
}
