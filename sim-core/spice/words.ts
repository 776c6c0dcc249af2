// Cards to words. Brackets and commas only separate; `=` is a word; an expression is one word.
//   m1 (d g s b) nch w = {2 * w0} ic=1,2   ->   m1 d g s b nch w = {2 * w0} ic = 1 2
import type { Card } from './cards.ts';
import { fail } from './problems.ts';

const PLAIN_WORDS = /[^\s=(),]+|=/g;
const NEEDS_CARE = /[{'"]|=\s*[^\s=(]{0,80}\(|net-\(/;
const SEPARATOR = /[\s(),]/;

/** The index after the bracket or quote that closes the one at `start`. */
export function endOfGroup(text: string, start: number): number {
  const opener = text[start] as string;
  const closer = opener === '{' ? '}' : opener === '(' ? ')' : opener;
  let depth = 1;
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === closer && --depth === 0) return at + 1;
    if (text[at] === opener && opener !== closer) depth++;
  }
  return fail(`a ${opener} is never closed`);
}

export function splitWords(text: string): string[] {
  if (!NEEDS_CARE.test(text)) return text.match(PLAIN_WORDS) ?? [];
  const words: string[] = [];
  for (let at = 0; at < text.length; ) {
    const start = at;
    const first = text[at] as string;
    const isValue = words.at(-1) === '=';
    if (first === '=') at++;
    else if (first === '(' && isValue && !/^\([^()*/]*,/.test(text.slice(at, at + 80))) at = endOfWord(text, at, true);
    else if (SEPARATOR.test(first)) {
      at++;
      continue;
    } else at = endOfWord(text, at, isValue || text.startsWith('net-(', at));
    words.push(text.slice(start, at));
  }
  return words;
}

function endOfWord(text: string, start: number, keepsBrackets: boolean): number {
  let at = start;
  while (at < text.length) {
    const letter = text[at] as string;
    if (letter === '{' && at > start && !keepsBrackets && /\w/.test(text[at - 1] as string)) break;
    if (letter === '{' || (at === start && (letter === "'" || letter === '"')) || (letter === '(' && keepsBrackets))
      at = endOfGroup(text, at);
    else if (letter === '=' || SEPARATOR.test(letter)) break;
    else at++;
  }
  return at;
}

export function wordsOf(card: Card): string[] {
  card.words ??= splitWords(card.text);
  return card.words;
}

/** The card's text after its first `count` words, which must be plain ones. */
export function textAfter(card: Card, count: number): string {
  const word = /[\s(),]*(?:net-\([^)\s]*\)|[^\s(),]+)\)?/y;
  for (let i = 0; i < count; i++) if (!word.test(card.text)) return '';
  return card.text.slice(word.lastIndex).trim();
}

export interface Arguments {
  /** The words before the first `name=`. */
  plain: string[];
  /** Each `name=` with the words that follow it. */
  named: Map<string, string[]>;
}

const NONE: Map<string, string[]> = new Map();

export function argumentsOf(words: string[], start: number): Arguments {
  const first = words.indexOf('=', start);
  if (first < 0) return { plain: words.slice(start), named: NONE };
  const named = new Map<string, string[]>();
  let values: string[] = [];
  for (let at = Math.max(start, first - 1); at < words.length; at++) {
    const word = words[at] as string;
    if (word === '=') fail('an = has no name before it');
    if (words[at + 1] === '=') {
      values = [];
      named.set(word, values);
      at++;
    } else values.push(word);
  }
  return { plain: words.slice(start, first - 1), named };
}
