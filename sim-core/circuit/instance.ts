import type { Layout } from '../engine/layout.ts';
import type { Transient } from '../spice/analyses.ts';
import type { Circuit, Element, KernelRecord, Unknown } from './circuit.ts';
import type { ModelCard } from './models.ts';
import type { Scope } from './scope.ts';

/** What all elements of one circuit share while it is built. */
export interface Build {
  circuit: Circuit;
  layout: Layout;
  globals: Set<string>;
  /** Sources take their default times from it. */
  transient: Transient | undefined;
  isMetered(element: Element): boolean;
  /** Each `.model` card that is in use, and the kernel's record for it. */
  modelCards: Map<Scope, Map<string, ModelCard | undefined>>;
  models: Map<ModelCard, KernelRecord>;
  /** Models with every parameter at its default, by record. */
  blankModels: Map<string, KernelRecord>;
  /** The elements whose cards first referred to an unknown. */
  references: Map<Unknown, Element>;
  elements: Map<string, Element>;
  /** Work that needs every element to be known. */
  afterwards: [Element, () => void][];
}

/** The top level, or one use of a subcircuit. */
export interface Instance {
  scope: Scope;
  /** Such as `x1.x2.`; empty at the top level. */
  path: string;
  owner: string | undefined;
  ports: Map<string, Unknown>;
  /** How many of it stand in parallel. */
  multiplier: number;
}

export function nodeIn(instance: Instance, name: string, { circuit, globals }: Build): Unknown {
  if (name === '0' || name === 'gnd') return instance.ports.get(name) ?? circuit.ground;
  if (instance.path === '') return circuit.node(name);
  return (
    instance.ports.get(name) ?? circuit.node(globals.has(name) || name.startsWith('$g_') ? name : instance.path + name)
  );
}

export function elementName(instance: Instance, name: string): string {
  if (instance.path === '') return name;
  return name[0] === 'x' ? instance.path + name : `${name[0]}.${instance.path}${name}`;
}
