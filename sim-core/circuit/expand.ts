// Flattens subcircuits, and hands every other element to its descriptor.
import { ElementReader } from '../devices/element.ts';
import { DESCRIPTORS } from '../devices/registry.ts';
import { LIMITS } from '../limits.ts';
import { type Card, keywordOf } from '../spice/cards.ts';
import { type Block, splitAtParameters } from '../spice/deck.ts';
import { DeckError, fail, listOf, quote, Refusal } from '../spice/problems.ts';
import { wordsOf } from '../spice/words.ts';
import { type Element, placeOf } from './circuit.ts';
import { type Build, elementName, type Instance, nodeIn } from './instance.ts';
import { readAssignments, Scope } from './scope.ts';

const CONDITION = /([vi])\s*\(\s*([^\s,)]{1,200})\s*(?:,\s*0\s*)?\)\s*=?\s*(\{[^{}]*\}|'[^']*'|[^\s,]+)/g;

/** Counts elements before any is made, so that a runaway expansion is refused at once. */
function sizeOf(block: Block, scopes: Block[], sizes: Map<Block, number>): number {
  const known = sizes.get(block);
  if (known !== undefined || scopes.length > LIMITS.subcircuitDepth) return known ?? 0;
  sizes.set(block, 0);
  const visible = [block, ...scopes];
  let size = 0;
  let conditions = 0;
  for (const card of block.cards) {
    if (card.text[0] === '.') conditions += keywordOf(card) === '.if' ? 1 : keywordOf(card) === '.endif' ? -1 : 0;
    else size++;
    if (card.text[0] !== 'x' || conditions > 0) continue;
    const name =
      card.text
        .replace(/\s(?:params?\s*:|\w+\s*=).*/, '')
        .match(/[^\s(),]+/g)
        ?.at(-1) ?? '';
    const inner = visible.find((outer) => outer.subcircuits.has(name))?.subcircuits.get(name);
    if (inner) size += sizeOf(inner, visible, sizes);
  }
  sizes.set(block, size);
  return size;
}

function enter(reader: ElementReader): Instance {
  const { element, instance, scope } = reader;
  const [words, assignments] = splitAtParameters(element.card);
  if (words.length < 2) fail('its subcircuit is missing');
  const name = words.at(-1) as string;
  const block = scope.subcircuit(name) ?? fail(`there is no subcircuit ${quote(name)}`);
  if (block.ports.length !== words.length - 2)
    fail(`subcircuit ${name} has ${block.ports.length} pins, not ${words.length - 2}`);
  const callers: string[] = [];
  for (let caller: Scope | undefined = scope; caller?.block.card; caller = caller.caller)
    callers.unshift(caller.block.name);
  if (callers.length >= LIMITS.subcircuitDepth) {
    const cycle = callers.slice(callers.lastIndexOf(name) + 1);
    const through = cycle.length > 0 ? `, through ${listOf(cycle)}` : '';
    throw new Refusal(
      callers.includes(name)
        ? `subcircuit ${name} contains itself${through}`
        : `subcircuits may be nested ${LIMITS.subcircuitDepth} deep`,
    );
  }
  const given = new Map<string, number>();
  const late = new Map<string, Parameters<Scope['evaluate']>[0]>();
  readAssignments(assignments, (key, value) => {
    try {
      given.set(key, scope.evaluate(value));
    } catch (error) {
      if (!(error instanceof DeckError) || error instanceof Refusal) throw error;
      late.set(key, value);
    }
  });
  const inner = new Scope(block, scope, given, scope.surroundings);
  // A value that means nothing to the caller may refer to the subcircuit's other parameters.
  for (const [key, value] of late) given.set(key, inner.evaluate(value));
  for (const key of given.keys())
    if (key !== 'm' && !inner.defines(key)) reader.warn(`subcircuit ${name} does not declare ${quote(key)}`);
  const nodes = reader.pins(block.ports);
  const ports = new Map(block.ports.map((port, i) => [port, nodes[i] ?? reader.ground]));
  ports.delete('0');
  // `m=` puts copies in parallel, unless the subcircuit declares it as a parameter of its own.
  const multiplier = instance.multiplier * (inner.defines('m') ? 1 : (given.get('m') ?? 1));
  return { scope: inner, path: `${instance.path}${words[0]}.`, owner: element.owner, ports, multiplier };
}

function readElement(card: Card, instance: Instance, build: Build): void {
  let element: Element | undefined;
  try {
    const word = wordsOf(card)[0] ?? card.text;
    element = { name: elementName(instance, word), owner: instance.owner ?? word, card };
    const earlier = build.elements.get(element.name);
    if (earlier) fail(`the name is already used on line ${earlier.card.line}`);
    if (build.elements.set(element.name, element).size > LIMITS.elements) throw tooLarge();
    const reader = new ElementReader(element, instance, build);
    const descriptor = DESCRIPTORS[word[0] as string];
    if (descriptor) descriptor(reader);
    else if (word[0] === 'x') expandInstance(enter(reader), build);
    else fail('this is not an element that SPICE knows');
  } catch (error) {
    report(error, element, card, instance.scope);
  }
}

function report(error: unknown, element: Element | undefined, card: Card, scope: Scope): void {
  if (element && error instanceof DeckError && !(error instanceof Refusal))
    error.message = `${element.name.slice(0, 60)}: ${error.message}`;
  scope.surroundings.problems.recover(error, element ? placeOf(element) : card);
}

/** `.ic v(a)=1 i(l1)=2m` and `.nodeset v(b)=3`. */
function readConditions(card: Card, instance: Instance, build: Build): void {
  const { scope, path } = instance;
  const { circuit } = build;
  const keyword = keywordOf(card);
  const { problems } = scope.surroundings;
  const text = card.text.slice(keyword.length);
  const unread = text.replace(CONDITION, '').replaceAll(',', '').trim();
  if (unread !== '') problems.warn(`${keyword} takes values such as v(out)=1, so ${quote(unread)} is ignored`, card);
  for (const [, letter, written = '', word = ''] of text.matchAll(CONDITION)) {
    const name = circuit.nodes.has(path + written) ? written : written.replaceAll(':', '.');
    const isNode = instance.ports.has(name) || circuit.nodes.has(path + name) || build.globals.has(name);
    const device = circuit.principals.get(elementName(instance, name))?.device;
    const voltages = keyword === '.nodeset' ? circuit.hints : circuit.conditions;
    if (letter === 'v' && isNode) voltages.set(nodeIn(instance, name, build), scope.number(word));
    else if (letter === 'i' && device?.kind === 'Inductor') device.fields.ic = scope.number(word);
    else problems.warn(`${keyword}: there is no ${letter === 'v' ? 'node' : 'inductor'} ${quote(written)}`, card);
  }
}

function expandInstance(instance: Instance, build: Build): void {
  const { scope } = instance;
  for (const card of scope.commands)
    if (keywordOf(card) === '.global') for (const name of wordsOf(card).slice(1)) build.globals.add(name);
  for (const card of scope.elements) readElement(card, instance, build);
  for (const card of scope.commands) {
    const keyword = keywordOf(card);
    try {
      if (keyword === '.ic' || keyword === '.nodeset' || keyword === '.dcvolt') readConditions(card, instance, build);
      else if (instance.path !== '' && keyword !== '.global')
        scope.surroundings.problems.warn(`${keyword} inside a subcircuit is ignored`, card);
    } catch (error) {
      scope.surroundings.problems.recover(error, card);
    }
  }
}

function tooLarge(): Refusal {
  return new Refusal(`the circuit expands to more than ${LIMITS.elements} elements`);
}

export function expand(scope: Scope, build: Build): void {
  if (scope.block.subcircuits.size > 0 && sizeOf(scope.block, [], new Map()) > LIMITS.elements) throw tooLarge();
  expandInstance({ scope, path: '', owner: undefined, ports: new Map(), multiplier: 1 }, build);
  for (const [element, work] of build.afterwards) {
    try {
      work();
    } catch (error) {
      report(error, element, element.card, scope);
    }
  }
}
