import { describe, expect, test } from 'vitest';
import { catalog } from '../../../libraries/catalog.ts';
import { logicProblems, stateProblems } from '../../../schema/logic/problems.ts';
import { FLOATING, HIGH, LOW } from '../../../sim-core/logic/netlist.ts';
import { circuitFrom, powerUp } from '../../support/logic.ts';

const switches = (...names) => Object.fromEntries(names.map((name) => [name, `logic-switch 1=${name}`]));
const bus = (letter, count, net = letter) =>
  Array.from({ length: count }, (_, bit) => `${letter}${bit}=${net}${bit}`).join(' ');
const highFirst = (net, count) => Array.from({ length: count }, (_, bit) => `${net}${count - 1 - bit}`);

describe('gates', () => {
  const FUNCTIONS = {
    and: (bits) => bits.every(Boolean),
    nand: (bits) => !bits.every(Boolean),
    or: (bits) => bits.some(Boolean),
    nor: (bits) => !bits.some(Boolean),
    xor: (bits) => bits.reduce((a, b) => a ^ b) === 1,
    xnor: (bits) => bits.reduce((a, b) => a ^ b) === 0,
  };
  const generic = Object.keys(FUNCTIONS).flatMap((name) =>
    [2, 3, 4, 5, 6, 7, 8].map((count) => [`${name}-${count}`, name, count]),
  );
  const named = [
    ['inverter', 'nand', 1],
    ['buffer', 'and', 1],
    ['74ls00', 'nand', 2],
    ['74ls02', 'nor', 2],
    ['74ls04', 'nand', 1],
    ['74ls08', 'and', 2],
    ['74ls32', 'or', 2],
    ['74ls86', 'xor', 2],
  ];

  test.each([...generic, ...named])('%s follows its function', (type, name, count) => {
    const pins = [...'ABCDEFGH'.slice(0, count)];
    const { set, read } = powerUp({
      ...switches(...pins),
      U: `${type} ${pins.map((pin) => `${pin}=${pin}`).join(' ')} Y=y`,
    });
    for (let row = 0; row < 2 ** count; row++) {
      const bits = pins.map((_, bit) => (row >> bit) & 1);
      set(Object.fromEntries(pins.map((pin, bit) => [pin, bits[bit]])));
      expect(read('y')).toBe(FUNCTIONS[name](bits) ? '1' : '0');
    }
  });

  test.each([1, 2, 7, 14])('a delay of %i holds a change back by that many ticks', (delay) => {
    const { set, watch } = powerUp({ ...switches('a'), U: `buffer A=a Y=y delay:${delay}` });
    set({ a: 1 }, 1);
    expect(watch('y', 15)).toBe('0'.repeat(delay - 1).padEnd(15, '1'));
  });

  test('a pulse shorter than the delay is swallowed, and one as long passes', () => {
    const { set, watch } = powerUp({ ...switches('a'), U: 'buffer A=a Y=y delay:3' });
    set({ a: 1 }, 2);
    set({ a: 0 }, 0);
    expect(watch('y', 6)).toBe('000000');
    set({ a: 1 }, 3);
    set({ a: 0 }, 0);
    expect(watch('y', 6)).toBe('111000');
  });

  test('a static hazard shows as a glitch', () => {
    const { set, watch } = powerUp({ ...switches('a'), U1: 'inverter A=a Y=n', U2: 'and-2 A=a B=n Y=y' });
    set({ a: 1 }, 0);
    expect(watch('y', 4)).toBe('0100');
  });
});

describe('nets', () => {
  test('an open input reads high, and is flagged', () => {
    const { read, circuit } = powerUp({ U: 'nand-2 A=1 Y=y', L: 'logic-display 1=y' });
    expect(read('y')).toBe('0');
    expect(logicProblems(circuit).map(({ message }) => message)).toContain(
      'U input B is an unconnected input. A floating input reads high.',
    );
  });

  test('tri-state outputs float, take turns and conflict', () => {
    const { read, set, circuit, simulator } = powerUp({
      ...switches('e1', 'e2'),
      U1: 'tristate-buffer A=1 E=e1 Y=y',
      U2: 'tristate-inverter A=1 E=e2 Y=y',
      U3: 'buffer A=y Y=seen',
    });
    const messages = () => stateProblems(circuit, simulator.states).map(({ message }) => message);
    expect([read('y', 'seen'), messages()]).toEqual(['z1', ['U3 input A is floating, and reads high.']]);
    set({ e1: 1 });
    expect([read('y', 'seen'), messages()]).toEqual(['11', []]);
    set({ e2: 1 });
    expect([read('y', 'seen'), messages()]).toEqual(['x0', ['U1_Y is driven both high and low, and reads low.']]);
    set({ e1: 0 });
    expect(read('y', 'seen')).toBe('00');
    expect(logicProblems(circuit).filter(({ severity }) => severity !== 'unfinished')).toEqual([]);
  });

  test('open collectors and a pull-up make a wired AND', () => {
    const wired = { ...switches('a', 'b'), U1: '74ls05 A=a Y=y', U2: '74ls05 A=b Y=y' };
    expect(powerUp(wired).read('y')).toBe('z');
    const { read, set } = powerUp({ ...wired, R: 'resistor 1=1 2=y' });
    expect(read('y')).toBe('1');
    set({ b: 1 });
    expect(read('y')).toBe('0');
  });

  test('a button overcomes its pull-down, and a resistor passes the result on', () => {
    const { read, set } = powerUp({ S: 'push-button 1=1 2=a', R1: 'resistor 1=a 2=0', R2: 'resistor 1=a 2=b' });
    expect(read('a', 'b')).toBe('00');
    set({ S: 1 });
    expect(read('a', 'b', '0', '1')).toBe('1101');
    set({ S: 0 });
    expect(read('a', 'b')).toBe('00');
  });

  test('contacts conduct both ways and in series', () => {
    const { read, set } = powerUp({
      S1: 'push-button-closed 1=a 2=0',
      S2: 'toggle-switch 1=a 2=b position:1',
      R: 'resistor 1=b 2=1',
    });
    expect(read('a', 'b')).toBe('00');
    set({ S1: 1 });
    expect(read('a', 'b')).toBe('11');
    set({ S2: 0 });
    expect(read('a', 'b')).toBe('z1');
  });

  test('an output that is shorted to a supply leaves the supply as it is', () => {
    expect(powerUp({ U1: 'inverter A=1 Y=1', U2: 'buffer A=1 Y=y' }).read('1', 'y')).toBe('11');
  });

  test('an injected state lasts one tick on a driven net, and stays on an open one', () => {
    const { simulator, net, watch, wait, read } = powerUp({
      U1: 'inverter A=open Y=y',
      U2: 'buffer A=y Y=late',
      U3: 'buffer A=0 Y=slow delay:4',
    });
    simulator.inject(net('y'), HIGH);
    expect(watch('late', 4)).toBe('0100');
    simulator.inject(net('slow'), HIGH);
    expect(watch('slow', 3)).toBe('100');
    simulator.inject(net('open'), LOW);
    wait();
    expect(read('open', 'y')).toBe('01');
    simulator.inject(net('open'), FLOATING);
    wait();
    expect(read('open', 'y')).toBe('z0');
  });
});

describe('feedback', () => {
  test.each([
    ['NAND gates', { U1: 'nand-2 A=s B=n Y=q', U2: 'nand-2 A=r B=q Y=n' }],
    ['slow gates', { U1: 'nand-2 A=s B=n Y=q delay:5', U2: 'nand-2 A=r B=q Y=n delay:5' }],
    ['unequal gates', { U1: 'nand-2 A=s B=n Y=q delay:3', U2: 'nand-2 A=r B=q Y=n' }],
    [
      'AND gates and inverters',
      { U1: 'and-2 A=s B=n Y=a', U2: 'and-2 A=r B=q Y=b', U3: 'inverter A=a Y=q', U4: 'inverter A=b Y=n' },
    ],
  ])('a latch of %s rests at power-up, holds, and settles after a tie', (_, gates) => {
    const { set, read, watch, simulator, net } = powerUp({
      s: 'logic-switch 1=s position:1',
      r: 'logic-switch 1=r position:1',
      ...gates,
    });
    const rests = () => expect(`${read('q', 'n')} ${watch('q', 40)}`).toMatch(/^(01 0+|10 1+)$/);
    rests();
    for (const [input, held] of [
      ['s', '10'],
      ['r', '01'],
    ]) {
      set({ [input]: 0 });
      set({ [input]: 1 });
      expect(read('q', 'n')).toBe(held);
    }
    set({ s: 0, r: 0 });
    expect(read('q', 'n')).toBe('11');
    set({ s: 1, r: 1 });
    rests();
    for (const input of ['s', 'r']) {
      set({ [input]: 0 }, 1);
      set({ [input]: 1 });
      rests();
    }
    simulator.inject(net('q'), read('q') === '1' ? LOW : HIGH);
    set({});
    rests();
  });

  test('a flip-flop built of six NAND gates divides its clock by two', () => {
    const { set, read } = powerUp({
      ...switches('c'),
      U1: 'nand-2 A=d4 B=d2 Y=d1',
      U2: 'nand-2 A=d1 B=c Y=d2',
      U3: 'nand-3 A=d2 B=c C=d4 Y=d3',
      U4: 'nand-2 A=d3 B=n Y=d4',
      U5: 'nand-2 A=d2 B=n Y=q',
      U6: 'nand-2 A=q B=d3 Y=n',
    });
    const seen = Array.from({ length: 12 }, (_, half) => set({ c: half % 2 }, 6) ?? read('q'));
    expect(['011001100110', '100110011001']).toContain(seen.join(''));
  });

  test.each([3, 5, 7])('a ring of %i inverters runs with twice that period', (count) => {
    const ring = Array.from({ length: count }, (_, at) => [
      `U${(at * 2) % count}`,
      `inverter A=n${at} Y=n${(at + 1) % count}`,
    ]);
    const { watch, wait } = powerUp(Object.fromEntries(ring));
    wait(1000);
    expect(watch('n0', 6 * count)).toContain(`${'0'.repeat(count)}${'1'.repeat(count)}`.repeat(2));
  });
});

describe('flip-flops', () => {
  // Each step gives the data inputs, and Q after the clock.
  const STEPS = {
    d: '1:1 1:1 0:0 0:0',
    t: '0:0 1:1 0:1 1:0',
    jk: '00:0 10:1 00:1 10:1 01:0 01:0 11:1 11:0',
    sr: '00:0 11:0 10:1 00:1 11:1 10:1 01:0 01:0',
  };

  test.each(
    Object.keys(STEPS).flatMap((type) => [
      [type, ''],
      [type, '-falling'],
    ]),
  )('%s-flip-flop%s', (type, edge) => {
    const pins = [...type.toUpperCase()];
    const [idle, active] = edge ? [1, 0] : [0, 1];
    const { set, read } = powerUp({
      ...switches(...pins),
      c: `logic-switch 1=c position:${idle}`,
      U: `${type}-flip-flop${edge} ${pins.map((pin) => `${pin}=${pin}`).join(' ')} CLK=c Q=q QN=n`,
    });
    let expected = '01';
    for (const [data, q] of STEPS[type].split(' ').map((step) => step.split(':'))) {
      set(Object.fromEntries(pins.map((pin, at) => [pin, Number(data[at])])));
      set({ c: idle });
      expect(read('q', 'n')).toBe(expected);
      set({ c: active });
      expected = q === '1' ? '10' : '01';
      expect(read('q', 'n')).toBe(expected);
    }
  });

  test('power-up gives no clock edge and no stray preset', () => {
    const { read, wait } = powerUp({
      A: 't-flip-flop CLK=high PRE=high Q=a QN=an',
      B: 't-flip-flop CLK=an Q=b',
      U: 'inverter A=0 Y=high delay:9',
    });
    wait();
    expect(read('a', 'b')).toBe('00');
  });

  test('preset and clear act at once, and together raise both outputs', () => {
    const { set, read } = powerUp({
      p: 'logic-switch 1=p',
      c: 'logic-switch 1=c position:1',
      U: 'd-flip-flop D=0 CLK=0 PRE=p CLR=c Q=q QN=n',
    });
    expect(read('q', 'n')).toBe('10');
    set({ c: 0 });
    expect(read('q', 'n')).toBe('11');
    set({ p: 1 });
    set({ c: 1 });
    expect(read('q', 'n')).toBe('01');
  });

  test('data that changes with the clock misses it', () => {
    const { set, read } = powerUp({ ...switches('d', 'c'), U: 'd-flip-flop D=d CLK=c Q=q' });
    set({ d: 1, c: 1 });
    expect(read('q')).toBe('0');
  });

  test('latches follow while enabled, then hold', () => {
    const { set, read } = powerUp({
      ...switches('a', 'b', 'e'),
      D: 'd-latch D=a CLK=e Q=d',
      G: 'gated-sr-latch S=a R=b CLK=e Q=g',
      S: 'sr-latch S=a R=b Q=s',
    });
    const seen = [{ a: 1 }, { e: 1 }, { a: 0 }, { a: 1 }, { e: 0 }, { a: 0, b: 1 }, { e: 1 }].map(
      (inputs) => set(inputs) ?? read('d', 'g', 's'),
    );
    expect(seen).toEqual(['001', '111', '011', '111', '111', '110', '000']);
  });
});

describe('instruments', () => {
  test.each([
    ['', '00001111100000111110'],
    ['highTicks:1 lowTicks:3', '00100010001000100010'],
    ['highTicks:1 lowTicks:1', '10101010101010101010'],
    ['highTicks:2 lowTicks:8 inverted:yes', '11111110011111111001'],
  ])('a pulser with settings "%s"', (settings, ticksFromOne) => {
    expect(powerUp({ P: `pulser Q=q QN=n ${settings}` }).watch('q', 20)).toBe(ticksFromOne);
  });

  test('a one-shot fires on the tick after either trigger, and is extended by another', () => {
    const { set, watch } = powerUp({
      ...switches('up', 'down'),
      P: 'pulser CP1=up CP2=down Q=q oneShot:yes highTicks:4',
    });
    set({ down: 1 }, 0);
    expect(watch('q', 12)).toBe('000000000000');
    set({ up: 1 }, 0);
    expect(watch('q', 8)).toBe('01111000');
    set({ up: 0 });
    set({ up: 1 }, 3);
    set({ down: 0 }, 0);
    expect(watch('q', 8)).toBe('11111000');
  });

  test('a sequencer plays from its start to its stop address, and round again', () => {
    const { read, wait } = powerUp({
      U: `data-sequencer ${bus('D', 8)} words.0:ff81420f startAddress:1 stopAddress:3 ticksPerWord:2`,
    });
    const seen = Array.from({ length: 8 }, () => [Number.parseInt(read(...highFirst('D', 8)), 2), wait(1)][0]);
    expect(seen).toEqual([0x81, 0x81, 0x42, 0x42, 0x0f, 0x0f, 0x81, 0x81]);
  });

  test('a sequencer holds 32,767 words', () => {
    const { wait, watch } = powerUp({
      U: `data-sequencer D0=d words.32704:${'00'.repeat(62)}01 stopAddress:32766 ticksPerWord:1`,
    });
    wait(32_763);
    expect(watch('d', 4)).toBe('0010');
  });

  test('an external clock advances a sequencer, and time does not', () => {
    const { read, set } = powerUp({
      ...switches('c'),
      U: 'data-sequencer CP1=c D0=a D1=b words.0:010203 stopAddress:2 externalClock:yes',
    });
    expect([0, 1, 0, 1, 0, 1].map((c) => set({ c }) ?? read('b', 'a'))).toEqual(['01', '10', '10', '11', '11', '01']);
  });

  test('a PROM shows its bytes while selected', () => {
    const { read, set } = powerUp({
      K: `hex-key ${bus('D', 4, 'A')}`,
      ...switches('cs'),
      U: `prom-32x8 ${bus('A', 4)} A4=1 CS=cs ${bus('D', 8)} words.0:${'00'.repeat(16)}a55a`,
    });
    expect(
      [{ K: 0 }, { K: 1 }, { K: 2 }, { cs: 1 }].map((inputs) => set(inputs) ?? read(...highFirst('D', 8))),
    ).toEqual(['10100101', '01011010', '00000000', 'zzzzzzzz']);
  });

  test('a RAM keeps what is written through its pins or from outside', () => {
    const { read, set, simulator, wait } = powerUp({
      K: `hex-key ${bus('D', 4, 'A')}`,
      ...switches('in'),
      we: 'logic-switch 1=we position:1',
      T: 'tristate-buffer-low A=in E=we Y=d',
      U: `ram-1kx8 ${bus('A', 4)} CS=0 WE=we D0=d`,
    });
    for (const step of [{ K: 3, in: 1 }, { we: 0 }, { we: 1 }, { in: 0 }]) set(step);
    expect([2, 3, 4].map((K) => set({ K }) ?? read('d'))).toEqual(['0', '1', '0']);
    // The open address and data pins read high.
    expect(simulator.contentsOf('U')[0x3f3]).toBe(0xff);
    simulator.write('U', 0x3f4, 1);
    wait();
    expect(read('d')).toBe('1');
  });
});

test('a setting that cannot be read is named, and so is a part of the other mode', () => {
  const circuit = circuitFrom({ U: 'buffer A=1 Y=y delay:15', C: 'capacitor 1=y 2=0' });
  expect(
    logicProblems(circuit)
      .filter(({ severity }) => severity === 'warning')
      .map(({ message }) => message),
  ).toEqual([
    'C cannot be simulated in logic mode, and is left out.',
    'U: Delay in ticks must be a whole number from 1 to 14. It runs with 1.',
  ]);
});

test('every logic part powers up with its pins tied to either supply', () => {
  const parts = [...catalog.values()].filter(({ logic }) => logic);
  expect(parts.length).toBeGreaterThan(70);
  for (const { id, symbol, modes } of parts) {
    expect(modes, id).toContain('logic');
    for (const supply of '01') {
      const { wait, read } = powerUp({ U: `${id} ${symbol.pins.map((pin) => `${pin.id}=${supply}`).join(' ')}` });
      wait();
      expect(read('0', '1'), id).toBe('01');
    }
  }
});
