export interface SupplyBus {
  name: string;
  /** Hidden package pins on the bus. With none, the part's own first pin is on it. */
  pins: string[];
}

/** Reads `DVCC=15,16; DGND=8` on a chip, or `VEE` on a supply. */
export function readSupplyBuses(text: string): SupplyBus[] {
  return text
    .split(';')
    .map((entry) => {
      const [name = '', pins = ''] = entry.split('=');
      return { name: name.trim(), pins: pins.split(/[\s,]+/).filter(Boolean) };
    })
    .filter(({ name }) => name !== '');
}
