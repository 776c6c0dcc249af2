import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import { messageYjsSyncStep1, messageYjsSyncStep2, messageYjsUpdate } from 'y-protocols/sync';
import * as Y from 'yjs';
import { CloseCode, MessageType } from '../../schema/sync/protocol.ts';
import { Refusal } from './refusal.ts';

/** One client's awareness state, as JSON text. */
export interface PresenceEntry {
  client: number;
  clock: number;
  state: string;
}

export type Message =
  | { kind: 'step1'; stateVector: Uint8Array }
  | { kind: 'step2' | 'update'; update: Uint8Array }
  | { kind: 'presence'; entries: PresenceEntry[] }
  | { kind: 'queryPresence' }
  | { kind: 'saved' | 'clock'; number: number };

const SYNC_STEPS = { step1: messageYjsSyncStep1, step2: messageYjsSyncStep2, update: messageYjsUpdate };

/** Reads one whole frame, or throws a `Refusal`. */
export function readMessage(frame: Uint8Array): Message {
  try {
    const decoder = decoding.createDecoder(frame);
    const message = readBody(decoder);
    if (decoder.pos !== frame.length) throw new Error('wrong length');
    return message;
  } catch {
    throw new Refusal(CloseCode.malformed, 'The message is malformed');
  }
}

function readBody(decoder: decoding.Decoder): Message {
  switch (readNumber(decoder)) {
    case MessageType.sync:
      return readSync(readNumber(decoder), decoding.readVarUint8Array(decoder));
    case MessageType.awareness:
      return { kind: 'presence', entries: readPresence(decoding.readVarUint8Array(decoder)) };
    case MessageType.queryAwareness:
      return { kind: 'queryPresence' };
    case MessageType.saved:
      return { kind: 'saved', number: readNumber(decoder) };
    case MessageType.clock:
      return { kind: 'clock', number: readNumber(decoder) };
    default:
      throw new Error('unknown message type');
  }
}

function readNumber(decoder: decoding.Decoder): number {
  const number = decoding.readVarUint(decoder);
  if (!Number.isSafeInteger(number)) throw new Error('number out of range');
  return number;
}

function readSync(step: number, payload: Uint8Array): Message {
  if (step === SYNC_STEPS.step2) return { kind: 'step2', update: payload };
  if (step === SYNC_STEPS.update) return { kind: 'update', update: payload };
  if (step !== SYNC_STEPS.step1) throw new Error('unknown sync step');
  Y.decodeStateVector(payload);
  return { kind: 'step1', stateVector: payload };
}

function readPresence(payload: Uint8Array): PresenceEntry[] {
  const decoder = decoding.createDecoder(payload);
  const entries: PresenceEntry[] = [];
  for (let left = readNumber(decoder); left > 0; left--) {
    entries.push({ client: readNumber(decoder), clock: readNumber(decoder), state: decoding.readVarString(decoder) });
  }
  return entries;
}

export function syncFrame(step: keyof typeof SYNC_STEPS, payload: Uint8Array): Uint8Array {
  return encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, MessageType.sync);
    encoding.writeVarUint(encoder, SYNC_STEPS[step]);
    encoding.writeVarUint8Array(encoder, payload);
  });
}

export function presenceFrame(entries: PresenceEntry[]): Uint8Array {
  const payload = encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, entries.length);
    for (const { client, clock, state } of entries) {
      encoding.writeVarUint(encoder, client);
      encoding.writeVarUint(encoder, clock);
      encoding.writeVarString(encoder, state);
    }
  });
  return encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, MessageType.awareness);
    encoding.writeVarUint8Array(encoder, payload);
  });
}

function numbersFrame(...numbers: number[]): Uint8Array {
  return encoding.encode((encoder) => {
    for (const number of numbers) encoding.writeVarUint(encoder, number);
  });
}

export const savedFrame = (number: number): Uint8Array => numbersFrame(MessageType.saved, number);
export const clockFrame = (number: number): Uint8Array => numbersFrame(MessageType.clock, number, Date.now());
