import { WIDEST_GATE } from '../../sim-core/kernel/logic/constants.ts';
import {
  FIRST_NET,
  type GateFunction,
  HIGH_NET,
  LOW_NET,
  type LogicCell,
  type Port,
  type Testbench,
} from '../../sim-core/logic/netlist.ts';
import { quoted, TextError, type TextWarning, withoutComment } from './text-lines.ts';

// # An ISCAS netlist
// INPUT(a)
// OUTPUT(y)
// q = DFF(y)
// y = NAND(a, q)

const PORT = /^(INPUT|OUTPUT)\s*\(\s*([^\s(),=]+)\s*\)$/i;
const CELL = /^([^\s(),=]+)\s*=\s*(\w+)\s*(?:\(([^()=]*)\))?$/;
/** No net can have this name. */
const CLOCK = '(clock)';

/** Each gate's function, whether it inverts, and whether it takes just one input. */
const GATES = new Map<string, readonly [GateFunction, boolean, boolean]>([
  ['AND', ['and', false, false]],
  ['NAND', ['and', true, false]],
  ['OR', ['or', false, false]],
  ['NOR', ['or', true, false]],
  ['XOR', ['xor', false, false]],
  ['XNOR', ['xor', true, false]],
  ['NOT', ['and', true, true]],
  ['BUF', ['and', false, true]],
  ['BUFF', ['and', false, true]],
]);
const SUPPLIES = new Map([
  ['VDD', HIGH_NET],
  ['GND', LOW_NET],
]);

class BenchReader {
  readonly cells: LogicCell[] = [];
  readonly inputs: { name: string; control: string }[] = [];
  readonly outputs: (Port & { line: number })[] = [];
  readonly named: Port[] = [];
  /** By net, the line that first names it and the line that drives it. */
  readonly firstLine: number[] = [];
  readonly driverLine: number[] = [];
  clock: number | undefined;
  private readonly nets = new Map<string, number>();
  private line = 0;

  constructor() {
    while (this.firstLine.length < FIRST_NET) this.newNet();
  }

  read(code: string, line: number): void {
    this.line = line;
    const cell = CELL.exec(code);
    const port = cell ? null : PORT.exec(code);
    if (cell) {
      this.addCell(cell[1] as string, (cell[2] as string).toUpperCase(), cell[3]?.trim() ?? '');
    } else if (port?.[1]?.length === 'INPUT'.length) {
      const name = port[2] as string;
      this.cells.push({ kind: 'control', name, outputs: [this.driven(name)] });
      this.inputs.push({ name, control: name });
    } else if (port) {
      this.outputs.push({ name: port[2] as string, net: this.net(port[2] as string), line });
    } else {
      this.fail(`expected INPUT(name), OUTPUT(name) or name = GATE(inputs), not ${quoted(code)}`);
    }
  }

  private fail(message: string): never {
    throw new TextError(message, this.line);
  }

  private newNet(): number {
    this.driverLine.push(0);
    return this.firstLine.push(this.line) - 1;
  }

  private net(name: string): number {
    let net = this.nets.get(name);
    if (net === undefined) {
      if (name === '' || /\s/.test(name)) this.fail(`inputs are names with commas between them, not ${quoted(name)}`);
      net = this.newNet();
      this.nets.set(name, net);
      this.named.push({ name, net });
    }
    return net;
  }

  private driven(name: string): number {
    const net = this.net(name);
    if (this.driverLine[net]) this.fail(`${quoted(name)} is already driven, on line ${this.driverLine[net]}`);
    this.driverLine[net] = this.line;
    return net;
  }

  private addCell(name: string, type: string, list: string): void {
    const output = this.driven(name);
    const inputs = list === '' ? [] : list.split(',').map((input) => this.net(input.trim()));
    const gate = GATES.get(type);
    const supply = SUPPLIES.get(type);
    if (supply !== undefined && inputs.length === 0) {
      this.addGate('and', false, [supply], output);
      return;
    }
    if (!gate && type !== 'DFF') this.fail(`${quoted(type)} is not a gate: use ${[...GATES.keys()].join(', ')} or DFF`);
    if (inputs.length === 0) this.fail(`${type} has no inputs`);
    if (inputs.length > 1 && (gate?.[2] ?? true)) this.fail(`${type} takes one input, not ${inputs.length}`);
    if (gate) this.addGate(gate[0], gate[1], inputs, output);
    else this.addFlipFlop(inputs, output);
  }

  private addGate(name: GateFunction, inverts: boolean, inputs: number[], output: number): void {
    while (inputs.length > WIDEST_GATE) {
      const part = this.newNet();
      this.addGate(name, false, inputs.splice(0, WIDEST_GATE), part);
      inputs.push(part);
    }
    this.cells.push({ kind: 'gate', function: name, inverts, inputs, output, delay: 1 });
  }

  private addFlipFlop(data: number[], q: number): void {
    if (this.clock === undefined) {
      this.clock = this.driven(CLOCK);
      this.cells.push({ kind: 'control', name: CLOCK, outputs: [this.clock] });
    }
    const pins = { data, clock: this.clock, preset: HIGH_NET, clear: HIGH_NET, outputs: [q] };
    this.cells.push({ kind: 'flip-flop', type: 'd', trigger: 'rising', delay: 1, ...pins });
  }
}

/** Throws a `TextError`. */
export function readBench(text: string): { bench: Testbench; warnings: TextWarning[] } {
  const reader = new BenchReader();
  text.split(/\r\n?|\n/).forEach((line, index) => {
    const code = withoutComment(line).trim();
    if (code !== '') reader.read(code, index + 1);
  });
  const { cells, inputs, outputs, named, firstLine, driverLine, clock } = reader;
  if (outputs.length === 0) throw new TextError('the netlist has no OUTPUT', 1);
  const open = outputs.find(({ net }) => !driverLine[net]);
  if (open) throw new TextError(`nothing drives the output ${quoted(open.name)}`, open.line);
  const warnings = named
    .filter(({ net }) => !driverLine[net])
    .map(({ name, net }) => ({
      message: `nothing drives ${quoted(name)}, so it reads high`,
      line: firstLine[net] ?? 1,
    }));
  const netlist = { netCount: firstLine.length, cells };
  return { bench: { netlist, inputs, outputs, named, clock: clock === undefined ? undefined : CLOCK }, warnings };
}
