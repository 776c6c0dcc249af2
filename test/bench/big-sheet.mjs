const COLUMN = 240;
const ROW = 170;

/**
 * A grid of RC ladder sections, each of four parts and six wires. The first section of each row has a battery in
 * place of its shunt resistor, so the circuit simulates as it is drawn.
 */
export function bigSheet(partCount) {
  const sections = partCount / 4;
  const columns = Math.round(Math.sqrt(sections * 1.25));
  const [parts, wires] = [{}, {}];
  for (let section = 0; section < sections; section++) {
    const first = section % columns === 0;
    const [x, y] = [(section % columns) * COLUMN, Math.floor(section / columns) * ROW];
    const id = (name, of = section) => `${name}${of}`;
    const at = (dx, dy) => [x + dx, y + dy];
    const part = (name, type, designator, value, position, turns = 0) => {
      parts[id(name)] = { type, designator, value, placement: { at: position, turns, mirrored: false } };
    };
    const pin = (name, number, of) => ({ part: id(name, of), pin: String(number) });
    const wire = (name, from, to, ...points) => {
      wires[id(name)] = { from, to, points };
    };
    part('series', 'resistor', `R${2 * section + 1}`, '1k', at(0, 0));
    part('store', 'capacitor', `C${section + 1}`, '10n', at(70, 50), 1);
    if (first) part('shunt', 'battery', `V${section + 1}`, '5V', at(140, 50));
    else part('shunt', 'resistor', `R${2 * section + 2}`, '100k', at(140, 50), 1);
    part('ground', 'ground', `GND${section + 1}`, '', at(70, 110));
    wire('rail', pin('series', 2), null, at(30, 0), at(180, 0));
    wire('toStore', pin('store', 1), { wire: id('rail') }, at(70, 20), at(70, 0));
    wire('toShunt', pin('shunt', 1), { wire: id('rail') }, at(140, 20), at(140, 0));
    wire('earth', pin('store', 2), pin('ground', 1), at(70, 80), at(70, 110));
    wire('return', pin('shunt', 2), { wire: id('earth') }, at(140, 80), at(140, 100), at(70, 100));
    if (first) wire('feed', pin('series', 1), { wire: id('earth') }, at(-30, 0), at(-40, 0), at(-40, 100), at(70, 100));
    else wire('feed', pin('series', 1), { wire: id('rail', section - 1) }, at(-30, 0), at(-60, 0));
  }
  return { parts, wires };
}
