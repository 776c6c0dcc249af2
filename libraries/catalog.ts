import type { Catalog } from '../schema/parts/definition.ts';
import { connectors } from './parts/connectors.ts';
import { controls } from './parts/controls.ts';
import { flipFlops } from './parts/flip-flops.ts';
import { gates } from './parts/gates.ts';
import { instruments } from './parts/instruments.ts';
import { logicDisplays } from './parts/logic-displays.ts';
import { logicInputs } from './parts/logic-inputs.ts';
import { logicInstruments } from './parts/logic-instruments.ts';
import { opAmps } from './parts/op-amps.ts';
import { passives } from './parts/passives.ts';
import { semiconductors } from './parts/semiconductors.ts';
import { sources } from './parts/sources.ts';

export const catalog: Catalog = new Map(
  [
    passives,
    controls,
    sources,
    instruments,
    semiconductors,
    opAmps,
    connectors,
    logicInputs,
    logicDisplays,
    gates,
    flipFlops,
    logicInstruments,
  ]
    .flat()
    .map((definition) => [definition.id, definition]),
);
