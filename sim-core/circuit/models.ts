// .model 2n3904 npn (is=6.7f bf=416 dev=5% mfg=onsemi)
import type { Card } from '../spice/cards.ts';
import { parseSpiceNumber } from '../spice/number.ts';
import { fail, listOf, quote } from '../spice/problems.ts';
import { wordsOf } from '../spice/words.ts';
import type { Scope } from './scope.ts';

/** A `.model` card, before any device has given its parameters a meaning. */
export interface ModelCard {
  name: string;
  type: string;
  card: Card;
  scope: Scope;
  /** The word after each `name=`. A name without a value has the word `1`. */
  values: Map<string, string>;
  /** PSpice's `DEV` and `LOT`, by parameter: the words from each keyword on. */
  tolerances: Map<string, string[]>;
}

const TOLERANCE = /^(dev|lot)(\/.*)?$/;

const isValue = (word: string | undefined): word is string =>
  word !== undefined && (word[0] === '{' || word[0] === "'" || parseSpiceNumber(word) !== undefined);

export function readModel(name: string, scope: Scope, derived: string[] = []): ModelCard | undefined {
  const holder = scope.holderOf(name);
  const card = holder?.models.get(name);
  if (!holder || !card) return undefined;
  const words = wordsOf(card).flatMap((word) =>
    word.startsWith('ako:') && word !== 'ako:' ? ['ako:', word.slice(4)] : word,
  );
  const model: ModelCard = {
    name,
    type: words[2] ?? '',
    card,
    scope: holder,
    values: new Map(),
    tolerances: new Map(),
  };
  let at = 3;
  if (model.type === 'ako:') {
    if (derived.includes(name)) fail(`models ${listOf(derived)} are each a kind of the next`, card);
    const base =
      readModel(words[3] ?? '', holder, [...derived, name]) ?? fail(`there is no model ${quote(words[3] ?? '')}`, card);
    Object.assign(model, { type: base.type, values: base.values, tolerances: base.tolerances });
    at = words[4] === base.type ? 5 : 4;
  }
  let last = '';
  for (; at < words.length; at++) {
    const word = words[at] as string;
    const assigned = words[at + 1] === '=';
    if (assigned) at++;
    if (TOLERANCE.test(word))
      model.tolerances.set(last, [...(model.tolerances.get(last) ?? []), word, words[++at] ?? '']);
    else if (word !== '=') {
      last = word;
      const hasValue = assigned ? words[at + 2] !== '=' && at + 1 < words.length : isValue(words[at + 1]);
      model.values.set(word, hasValue ? (words[++at] as string) : assigned ? '' : '1');
    }
  }
  return model;
}
