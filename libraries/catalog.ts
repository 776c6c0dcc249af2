import type { Catalog } from '../schema/parts/definition.ts';
import { connectors } from './parts/connectors.ts';
import { gates } from './parts/gates.ts';
import { passives } from './parts/passives.ts';
import { semiconductors } from './parts/semiconductors.ts';
import { sources } from './parts/sources.ts';

export const catalog: Catalog = new Map(
  [passives, sources, semiconductors, connectors, gates].flat().map((definition) => [definition.id, definition]),
);
