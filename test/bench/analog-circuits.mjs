// Generated decks for the analog benchmark.

const each = (count, card) => Array.from({ length: count }, (_, i) => card(i));
const deck = (title, ...cards) => `${[title, ...cards.flat(2), '.end'].join('\n')}\n`;
const STEP = 'vin n0 0 ac 1 pulse(0 1 0 10n 10n 1u)';

export function rcLadder(nodes) {
  return deck(
    'RC ladder',
    STEP,
    each(nodes, (i) => [`r${i} n${i} n${i + 1} 10`, `c${i} n${i + 1} 0 1p`]),
    '.tran 2n 1u',
  );
}

export function rcMesh(side) {
  const cell = (i) => [
    `c${i} n${i} 0 1p`,
    ...((i + 1) % side === 0 ? [] : [`rx${i} n${i} n${i + 1} 10`]),
    ...(i + side >= side * side ? [] : [`ry${i} n${i} n${i + side} 10`]),
  ];
  return deck('RC mesh', STEP, each(side * side, cell), '.tran 1n 200n 0 1n');
}

export function lcFilter(sections) {
  const section = (i) => [`r${i} n${i} m${i} 0.1`, `l${i} m${i} n${i + 1} 25n`, `c${i} n${i + 1} 0 10p`];
  return deck('LC filter', STEP, each(sections, section), `rl n${sections} 0 50`, '.ac lin 5000 1meg 600meg');
}

/** A ripple-carry adder of NAND gates, whose inputs count. `gate` is the body of a gate with pins a, b and y. */
function adder(title, bits, period, gate, models) {
  const nands = ['a b p', 'a p q', 'b p r', 'q r h', 'h c s', 'h s t', 'c s u', 't u sum', 'p s carry'];
  const input = (name, i) =>
    `v${name} ${name} 0 pulse(0 5 ${period * (1 + i / 7)} ${period / 20} ${period / 20} ${period * (1 + (i % 3))} ${2 * period * (1 + (i % 3))})`;
  return deck(
    title,
    ['.global vcc', 'vcc vcc 0 5', 'vc c0 0 0', '.subckt nand a b y', ...gate, '.ends', ...models],
    ['.subckt full a b c sum carry', ...nands.map((pins, i) => `x${i} ${pins} nand`), '.ends'],
    each(bits, (i) => [input(`a${i}`, i), input(`b${i}`, i + bits), `x${i} a${i} b${i} c${i} s${i} c${i + 1} full`]),
    `.tran ${period / 50} ${12 * period}`,
  );
}

export function cmosAdder(bits, level) {
  const size = (width) =>
    `l=2u w=${width}u ad=${5 * width}p as=${5 * width}p pd=${10 + 2 * width}u ps=${10 + 2 * width}u`;
  const process = `level=${level} tox=30n nsub=2e16 xj=0.25u ld=0.15u lambda=0.03 cj=0.3m cjsw=0.3n cgso=0.3n cgdo=0.3n`;
  const gate = [
    `m1 y a vcc vcc p ${size(8)}`,
    `m2 y b vcc vcc p ${size(8)}`,
    `m3 y a m 0 n ${size(6)}`,
    `m4 m b 0 0 n ${size(6)}`,
    'c1 y 0 20f',
  ];
  return adder(`CMOS adder, level ${level}`, bits, 20e-9, gate, [
    `.model n nmos vto=0.8 uo=550 ${process}`,
    `.model p pmos vto=-0.8 uo=220 ${process}`,
  ]);
}

export function dtlAdder(bits) {
  const gate = [
    'r1 vcc p 4k',
    'd1 p a d',
    'd2 p b d',
    'd3 p q d',
    'd4 q base d',
    'r2 base 0 10k',
    'q1 y base 0 n',
    'r3 vcc y 2k',
  ];
  return adder('DTL adder', bits, 400e-9, gate, [
    '.model d d cjo=0.5p',
    '.model n npn bf=80 rb=50 cje=1p cjc=1p tf=0.2n tr=5n',
  ]);
}

export function buckConverter() {
  return deck('Buck converter', [
    'vin p 0 24',
    'vg g sw pulse(0 12 0 20n 20n 2u 5u)',
    'm1 p g sw power',
    'd1 0 sw fast',
    'l1 sw out 33u',
    'c1 out 0 22u',
    'r1 out 0 5',
    '.model power vdmos vto=3 kp=10 rd=30m rg=5 cgs=1n cgdmax=500p cgdmin=20p cjo=300p',
    '.model fast d is=1u rs=20m cjo=100p',
    '.tran 100n 4m',
  ]);
}
