// Cards to a tree of subcircuit definitions. Nothing is evaluated yet.
import { LIMITS } from '../limits.ts';
import { type Card, type IncludeReader, keywordOf, readCards } from './cards.ts';
import { fail, type Problems, Refusal } from './problems.ts';
import { splitWords } from './words.ts';

/** The top level of a deck, or the body of a subcircuit. */
export interface Block {
  name: string;
  /** Its `.subckt` card. */
  card: Card | undefined;
  ports: string[];
  /** The text of its parameters' defaults. */
  defaults: string;
  cards: Card[];
  subcircuits: Map<string, Block>;
}

export interface Deck {
  title: string;
  top: Block;
  script: Card[];
}

const PARAMETERS = /\s(?:params?\s*:|(?=[a-z_]\w*\s*=))/;

/** Splits `.subckt name a b params: r=1` or `x1 a b name r=1` into its words and the text of its parameters. */
export function splitAtParameters(card: Card): [string[], string] {
  const text = card.text.replace(/\(\s*(?=params:)(.*)\)$/, ' $1');
  const match = PARAMETERS.exec(text);
  return match
    ? [splitWords(text.slice(0, match.index)), text.slice(match.index + match[0].length)]
    : [splitWords(text), ''];
}

function openBlock(card: Card): Block {
  const [[, name, ...ports], defaults] = splitAtParameters(card);
  if (name === undefined) fail('.subckt needs a name');
  return { name, card, ports, defaults, cards: [], subcircuits: new Map() };
}

export function readDeck(
  text: string,
  file: string | undefined,
  include: IncludeReader | undefined,
  problems: Problems,
): Deck {
  const { title, cards, script } = readCards(text, file, include, problems);
  const top: Block = { name: '', card: undefined, ports: [], defaults: '', cards: [], subcircuits: new Map() };
  const outer: Block[] = [];
  let block = top;
  for (const card of cards) {
    const keyword = card.text[0] === '.' ? keywordOf(card) : '';
    try {
      if (keyword === '.subckt' || keyword === '.macro') {
        if (outer.length >= LIMITS.subcircuitDepth)
          throw new Refusal(`subcircuits may be nested ${LIMITS.subcircuitDepth} deep`);
        const inner = openBlock(card);
        if (block.subcircuits.has(inner.name))
          problems.warn(`subcircuit ${inner.name} is defined again; the first one is used`, card);
        else block.subcircuits.set(inner.name, inner);
        outer.push(block);
        block = inner;
      } else if (keyword === '.ends' || keyword === '.eom') {
        if (outer.length === 0) problems.warn('.ends has no .subckt to end', card);
        block = outer.pop() ?? top;
      } else block.cards.push(card);
    } catch (error) {
      problems.recover(error, card);
    }
  }
  if (block.card) problems.error(`subcircuit ${block.name} has no .ends`, block.card);
  return { title, top, script };
}
