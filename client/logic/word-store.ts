import { setPartData } from '../../schema/edits/properties.ts';
import type { PlacedPart } from '../../schema/layout/placed-part.ts';
import { MOST_WORDS, numberOf } from '../../schema/logic/settings.ts';
import { hexOf, wordSettings, wordsOf } from '../../schema/logic/words.ts';
import type { LogicSession } from './session.ts';

/** A part's bytes, wherever they are kept. */
export interface WordStore {
  words: Uint8Array;
  /** The first and last address that matter. */
  used: readonly [number, number];
  note: string;
  locked: boolean;
  write(address: number, bytes: ArrayLike<number>): void;
}

/** A RAM's bytes belong to the run. Writes that are waiting for the next tick show already. */
function ramOf(session: LogicSession, { id }: PlacedPart): WordStore {
  session.revision.value;
  const { replay, epoch } = session.run;
  const words = replay.simulator.contentsOf(id).slice();
  for (const input of epoch?.inputs ?? []) {
    if ('memory' in input && input.memory === id && input.tick > replay.tick) words[input.address] = input.value;
  }
  return {
    words,
    used: [0, words.length - 1],
    note: 'Live, and cleared by a reset',
    locked: false,
    write: (address, bytes) =>
      session.act((run) =>
        run.send(...Array.from(bytes, (value, at) => ({ memory: id, address: address + at, value }))),
      ),
  };
}

export function wordStoreOf(session: LogicSession, placed: PlacedPart): WordStore {
  const { id, part, definition } = placed;
  const { logic } = definition;
  if (logic?.kind === 'memory' && logic.writable) return ramOf(session, placed);
  const { editor } = session.workspace;
  const size = logic?.kind === 'memory' ? 1 << logic.addressBits : MOST_WORDS;
  const used: WordStore['used'] =
    logic?.kind === 'memory' ? [0, size - 1] : [numberOf(part, 'startAddress'), numberOf(part, 'stopAddress')];
  return {
    words: wordsOf(part, size),
    used,
    note: logic?.kind === 'memory' ? 'Saved with the circuit' : `Plays ${hexOf(used[0], 4)} to ${hexOf(used[1], 4)}`,
    locked: editor.readOnly,
    write: (address, bytes) =>
      editor.commit(({ parts }) =>
        setPartData([id], { settings: wordSettings(parts.get(id)?.part ?? part, address, bytes) }),
      ),
  };
}
