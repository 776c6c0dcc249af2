import type { PlacedPart, PlacedPin } from '../../layout/placed-part.ts';
import type { Schematic } from '../../layout/schematic.ts';
import { append } from '../../lists.ts';
import { compareNames } from '../../logic/testbench.ts';
import { flatOf } from '../../macros/flatten.ts';
import { UniqueNames } from '../../nets/names.ts';
import { type Net, netsOf } from '../../nets/nets.ts';
import { PLACEHOLDER } from '../../parts/placeholder.ts';
import { componentsOf } from '../components.ts';
import { listed } from '../export.ts';

export interface Footprint {
  name: string;
  package: string;
  value: string;
  /** Each pad's net, in the order of their numbers. A pad that joins nothing has none. */
  pads: { name: string; net: string | undefined }[];
}

export interface Board {
  footprints: Footprint[];
  nets: { name: string; pads: { footprint: string; pad: string }[] }[];
  warnings: string[];
}

/** How a format lets things be named. */
export interface Spelling {
  unfit: RegExp;
  /** What stands between a footprint's name and a pad's, and so may be in neither. */
  parting?: string;
  longest: { name: number; package: number; value: number; net: number; pad: number };
}

const NO_PACKAGE = 'NONE';
const IN_ASCII: Readonly<Record<string, string>> = { '\u00b5': 'u', '\u03bc': 'u', '\u03a9': 'R', '\u2126': 'R' };

/** A symbol's pin stands for a pad only if the library, or the user, has said which. */
function hasNumber({ part, definition }: PlacedPart, pin: PlacedPin): boolean {
  return pin.number !== '' && (pin.id in part.pinNumbers || definition.gates !== undefined || /^\d+$/.test(pin.id));
}

function netsOfPads(schematic: Schematic): Map<PlacedPart, [pad: string, net: Net][]> {
  const pads = new Map(Array.from(schematic.parts.values(), (part): [PlacedPart, [string, Net][]] => [part, []]));
  for (const net of netsOf(schematic).all) {
    for (const { part, pin } of net.pins) if (hasNumber(part, pin)) pads.get(part)?.push([pin.number, net]);
    for (const { part, number } of net.hiddenPins) pads.get(part)?.push([number, net]);
  }
  return pads;
}

class Speller {
  readonly changed = new Set<string>();
  private readonly names = { name: new UniqueNames(), net: new UniqueNames() };

  constructor(private readonly spelling: Spelling) {}

  word(kind: keyof Spelling['longest'], text: string): string {
    const word = this.fitted(kind, text, this.spelling.longest[kind]);
    if (word !== text && (kind === 'package' || kind === 'pad')) this.changed.add(`${text} as ${word}`);
    return word;
  }

  /** Two names that differ never become one, which would join what is apart. */
  unique(kind: 'name' | 'net', text: string): string {
    const longest = this.spelling.longest[kind];
    let word = this.names[kind].take(this.fitted(kind, text, longest));
    if (word.length > longest) word = this.names[kind].take(this.fitted(kind, text, longest - 5));
    if (word !== text && kind === 'name') this.changed.add(`${text} as ${word}`);
    return word;
  }

  private fitted(kind: keyof Spelling['longest'], text: string, longest: number): string {
    const { unfit, parting } = this.spelling;
    const word = text.replace(unfit, (character) => IN_ASCII[character] ?? '_').slice(0, longest);
    return parting && (kind === 'name' || kind === 'pad') ? word.replaceAll(parting, '_') : word;
  }
}

/** The circuit as packages and the copper between them, with hidden supply pins, and what is missing for that. */
export function boardOf(schematic: Schematic, spelling: Spelling): Board {
  const components = componentsOf(schematic, 'offBoard');
  const padsOf = netsOfPads(flatOf(schematic));
  const speller = new Speller(spelling);
  const members = new Map<Net, Board['nets'][number]['pads']>();
  const clashes: string[] = [];
  const wired = components.map((component) => {
    const name = speller.unique('name', component.name);
    const pads = new Map<string, Net>();
    // An open pin of one gate must not take a pad from the gate that wires it.
    const all = component.gates.flatMap((gate) => padsOf.get(gate) ?? []);
    const isOpen = (net: Net): boolean => net.pins.length + net.hiddenPins.length < 2;
    for (const [number, net] of all.sort(([, a], [, b]) => Number(isOpen(a)) - Number(isOpen(b)))) {
      const pad = speller.word('pad', number);
      if (pads.has(pad) && pads.get(pad) !== net && !isOpen(net)) clashes.push(`${component.name} pin ${number}`);
      if (pads.has(pad)) continue;
      pads.set(pad, net);
      append(members, net, { footprint: name, pad });
    }
    return { component, name, pads };
  });
  const joined = [...members]
    .filter(([net, pads]) => pads.length > 1 || net.labels.length > 0)
    .sort(([a], [b]) => compareNames(a, b));
  const netNames = new Map(joined.map(([net]) => [net, speller.unique('net', net.name)]));
  const footprints = wired.map(({ component, name, pads }) => ({
    name,
    package: speller.word('package', component.package || NO_PACKAGE),
    value: speller.word('value', component.value),
    pads: Array.from(pads, ([pad, net]) => ({ name: pad, net: netNames.get(net) })).sort(compareNames),
  }));
  const unnumbered = components.flatMap(({ gates }) =>
    gates.filter((gate) => gate.definition === PLACEHOLDER || gate.pins.some((pin) => !hasNumber(gate, pin))),
  );
  const stranded = [...members].flatMap(([net, [only, other]]) =>
    only && !other && net.labels.length === 0 && net.pins.length > 1
      ? [{ name: `${only.footprint} pin ${only.pad}` }]
      : [],
  );
  const lists: [string, string[]][] = [
    ['No package', components.filter((component) => component.package === '').map(({ name }) => name)],
    ['Pins with no number, left unconnected', unnumbered.map(({ name }) => name)],
    ['One pin number on two nets, of which only the first is connected', [...new Set(clashes)]],
    [
      'Wired only to test gear or parts that are left off, so give those a package or add a connector',
      stranded.sort(compareNames).map(({ name }) => name),
    ],
    ['Written differently, to suit the format', [...speller.changed]],
  ];
  return {
    footprints,
    nets: joined.map(([net, pads]) => ({ name: netNames.get(net) ?? '', pads })),
    warnings: lists.filter(([, names]) => names.length > 0).map(([heading, names]) => `${heading}: ${listed(names)}.`),
  };
}
