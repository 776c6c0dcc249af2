import { seededRandom } from './logic.ts';

// Circuits for the logic tests and benchmarks, as `{ inputs, outputs, cells: [[output, TYPE, ...inputs]] }`.

const range = (count) => Array.from({ length: count }, (_, index) => index);

/** An array multiplier of half and full adders: deep, and full of glitches. Bits run from the lowest. */
export function multiplier(bits) {
  const cells = [];
  const gate = (type, ...inputs) => `n${cells.push([`n${cells.length + 1}`, type, ...inputs])}`;
  const columns = range(2 * bits + 1).map(() => []);
  for (const a of range(bits)) for (const b of range(bits)) columns[a + b].push(gate('AND', `a${a}`, `b${b}`));
  const outputs = range(2 * bits).map((place) => {
    const column = columns[place];
    while (column.length > 1) {
      const [x, y, z] = column.splice(-3);
      const half = gate('XOR', x, y);
      column.push(z ? gate('XOR', half, z) : half);
      columns[place + 1].unshift(z ? gate('NAND', gate('NAND', x, y), gate('NAND', half, z)) : gate('AND', x, y));
    }
    return column[0];
  });
  return { inputs: ['a', 'b'].flatMap((word) => range(bits).map((bit) => word + bit)), outputs, cells };
}

/** Layers of random gates between a bank of flip-flops and its own inputs. */
export function stateMachine(seed, width, layers) {
  const random = seededRandom(seed);
  const inputs = range(32).map((bit) => `in${bit}`);
  const cells = range(width).map((bit) => [`q${bit}`, 'DFF', `g${layers - 1}_${bit}`]);
  let sources = [...inputs, ...cells.map(([q]) => q)];
  for (const layer of range(layers)) {
    const made = range(width).map((bit) => {
      const type = ['AND', 'NAND', 'OR', 'NOR', 'XOR', 'NOT'][random(6)];
      return [`g${layer}_${bit}`, type, ...range(type === 'NOT' ? 1 : 2).map(() => sources[random(sources.length)])];
    });
    cells.push(...made);
    sources = [...sources.slice(-width / 2), ...made.map(([output]) => output)];
  }
  return { inputs, outputs: sources.slice(-32), cells };
}

export function benchText({ inputs, outputs, cells }) {
  const gates = cells.map(([output, type, ...from]) => `${output} = ${type}(${from.join(', ')})`);
  return [...inputs.map((name) => `INPUT(${name})`), ...outputs.map((name) => `OUTPUT(${name})`), ...gates, ''].join(
    '\n',
  );
}

export function randomRows(seed, width, count) {
  const random = seededRandom(seed);
  return range(count).map(() => range(width).map(() => random(2)));
}

export const vectorsText = (inputs, rows) => `${[inputs, ...rows].map((row) => row.join(' ')).join('\n')}\n`;
