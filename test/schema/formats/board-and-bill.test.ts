import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readAttributes } from '../../../schema/exports/bill/attributes.ts';
import { TextError } from '../../../schema/formats/text-lines.ts';
import { Drafter, divider } from '../../support/drafter.ts';
import { contentOf, exported, lacks, useReaders } from '../../support/exporting.ts';

const readers = useReaders();
const LOADERS = {
  kicad: 'LoadEeschemaFrom',
  protel: 'LoadProtelNetFrom',
  orcad: 'LoadOrcadNetFrom',
  pads: 'LoadPadsNetFrom',
};

/** Two gates of one 74LS00, a pull-up and a load. The switch is test gear, and stays off the board. */
const gates = () =>
  new Drafter()
    .place('logic-switch', [-150, -10])
    .place('74ls00', [0, 0])
    .place('74ls00', [200, 10])
    .place('resistor', [100, -100], { turns: 1, value: '4.7k' })
    .place('terminal', [100, -200])
    .place('resistor', [350, 100], { turns: 1 })
    .place('ground', [350, 200])
    .drag('S1.1', 'U1A.A')
    .drag('U1A.Y', 'U1B.A')
    .drag('R1.2', 'U1B.B')
    .drag('J1.1', 'R1.1')
    .drag('U1B.Y', 'R2.1')
    .drag('R2.2', 'GND1.1');

/** The nets of two pads or more, as the layout program pcb-rnd reads them. */
async function netsReadBack(circuit, format) {
  const script = `${LOADERS[format]}(board.net)\nSaveTo(LayoutAs, ${format}.lht)\n`;
  readers.run(['pcb-rnd', '--gui', 'batch'], { 'board.net': await contentOf(circuit, format) }, script);
  const lists = readFileSync(readers.path(`${format}.lht`), 'utf8').matchAll(/li:conn \{(.*)\}/g);
  const nets = Array.from(lists, ([, pads]) => pads.match(/[^\s;{}]+/g).sort());
  return nets
    .filter((pads) => pads.length > 1)
    .map((pads) => pads.join(' '))
    .sort();
}

test.skipIf(lacks('pcb-rnd')).each(Object.keys(LOADERS))(
  '%s: gates share a package, whose supply pins are joined',
  async (format) => {
    const nets = ['R1-1 U1-14', 'R1-2 U1-5', 'R2-1 U1-6', 'R2-2 U1-7', 'U1-3 U1-4'];
    expect(await netsReadBack(gates(), format)).toEqual(nets);
    const evil = '")) ]\n( [ *END* }\r\n';
    const hostile = gates()
      .set('R1', { package: evil, value: evil })
      .place('output', [450, 0], { value: evil })
      .drag('J2.1', 'R2.1');
    expect(await netsReadBack(hostile, format)).toEqual(nets);
  },
);

test('missing packages and pin numbers are listed, and a part can be kept off the board', async () => {
  const me = gates().place('d-flip-flop', [0, 300]).set('R2', { offBoard: true });
  const { content, warnings } = await exported(me, 'pads');
  expect(warnings).toEqual([
    'No package: U2.',
    'Pins with no number, left unconnected: U2.',
    expect.stringMatching(/^Wired only to test gear or parts that are left off.*: U1 pin 1, U1 pin 6\.$/),
  ]);
  expect(content).toContain('*PART*\r\nR1 AXIAL0.4\r\nU1 DIP14\r\nU2 NONE\r\n*NET*');
});

const billOf = async (me, options = {}) => parse(await contentOf(me, 'bom-csv', options), { bom: true, columns: true });

test('a bill groups equal parts, counts a package once, and can list each part', async () => {
  const me = gates().place('resistor', [0, 300]);
  const brief = (rows) => rows.map(({ Count, Value, Designators }) => `${Count} ${Value} ${Designators}`);
  expect(brief(await billOf(me))).toEqual(['1 4.7k R1', '2 1k R2, R3', '1 74LS00 U1']);
  expect(brief(await billOf(me, { grouped: false }))).toEqual(['1 4.7k R1', '1 1k R2', '1 1k R3', '1 74LS00 U1']);
  expect(await contentOf(me, 'bom')).toMatch(/^ +2 +2 +1k +AXIAL0\.4 .*R2, R3\n.*U1\n\n4 parts\n$/m);
});

test('an attribute file adds columns by value, package and kind of part', async () => {
  const attributeFile =
    '74ls00,DIP14,*,MFG,"Gates, Inc."\r\n+,COST,$0.25\r\n4.7k,*,*,MFG,Precise\r\nr,AXIAL0.4,*,MFG,Ohmco\r\n';
  const rows = await billOf(gates(), { attributeFile, attributes: ['COST', 'MFG'] });
  expect(rows.map(Object.values)).toEqual([
    ['1', '1', '4.7k', '', 'Precise', 'R1'],
    ['2', '1', '1k', '', 'Ohmco', 'R2'],
    ['3', '1', '74LS00', '$0.25', 'Gates, Inc.', 'U1'],
  ]);
  expect(() => readAttributes('a,b,c,d,e\nonly,two')).toThrow(expect.objectContaining({ line: 2 }));
});

test('no cell of a bill is a formula, and none spills into the next', async () => {
  const me = divider().set('R1', { description: '=HYPERLINK("x"),\n@y;+1', package: '-2+3', value: '@a' });
  const [row] = (await billOf(me)).filter(({ Designators }) => Designators === 'R1');
  expect(row).toMatchObject({ Value: "'@a", Package: "'-2+3", Description: `'=HYPERLINK("x"), @y;'+1` });
});

test('any attribute file is read or refused with a line', () => {
  const piece = fc.constantFrom(',', ';', '\t', '"', '\n', '\r', '+', '*', 'r', 'MFG', '\ufeff', 'sep=', ' ');
  const isHandled = (pieces) => {
    try {
      return readAttributes(pieces.join('')).every(({ matches, name }) => matches.length === 3 && name !== '');
    } catch (error) {
      return error instanceof TextError && error.line >= 1;
    }
  };
  fc.assert(fc.property(fc.array(piece, { maxLength: 40, size: 'max' }), isHandled), { seed: 11, numRuns: 2000 });
});
