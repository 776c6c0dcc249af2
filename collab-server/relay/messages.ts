import * as decoding from 'lib0/decoding';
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

/** Reads one whole frame, or throws a `Refusal`. The message keeps no hold on the frame's memory. */
export function readMessage(frame: Buffer): Message {
  try {
    const decoder = decoding.createDecoder(frame);
    const message = readBody(decoder, frame);
    if (decoder.pos !== frame.length) throw new Error('wrong length');
    return message;
  } catch {
    throw new Refusal(CloseCode.malformed, 'The message is malformed');
  }
}

function readBody(decoder: decoding.Decoder, frame: Buffer): Message {
  switch (readNumber(decoder)) {
    case MessageType.sync:
      return readSync(readNumber(decoder), new Uint8Array(frame.subarray(...readSpan(decoder))));
    case MessageType.awareness:
      return { kind: 'presence', entries: readPresence(frame.subarray(...readSpan(decoder))) };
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

/** Where the next bytes start and end. lib0 would follow a false length into the rest of Node's shared pool. */
function readSpan(decoder: decoding.Decoder): [number, number] {
  const length = readNumber(decoder);
  decoder.pos += length;
  if (decoder.pos > decoder.arr.length) throw new Error('cut short');
  return [decoder.pos - length, decoder.pos];
}

function readSync(step: number, payload: Uint8Array): Message {
  if (step === SYNC_STEPS.step2) return { kind: 'step2', update: payload };
  if (step === SYNC_STEPS.update) return { kind: 'update', update: payload };
  if (step !== SYNC_STEPS.step1) throw new Error('unknown sync step');
  Y.decodeStateVector(payload);
  return { kind: 'step1', stateVector: payload };
}

function readPresence(payload: Buffer): PresenceEntry[] {
  const decoder = decoding.createDecoder(payload);
  const entries: PresenceEntry[] = [];
  for (let left = readNumber(decoder); left > 0; left--) {
    entries.push({
      client: readNumber(decoder),
      clock: readNumber(decoder),
      state: payload.toString('utf8', ...readSpan(decoder)),
    });
  }
  return entries;
}

/** A number in lib0's variable-length form, or bytes or text as they are. */
type Field = number | Uint8Array | string;

function sizeOf(field: Field): number {
  if (typeof field !== 'number') return typeof field === 'string' ? Buffer.byteLength(field) : field.length;
  return field < 128 ? 1 : 1 + sizeOf(Math.floor(field / 128));
}

const sizeOfAll = (fields: readonly Field[]): number => fields.reduce<number>((sum, field) => sum + sizeOf(field), 0);

/** lib0's encoder allocates several times for each frame, and was the greatest cost of a busy server. */
function frameOf(fields: readonly Field[]): Uint8Array {
  const frame = Buffer.allocUnsafe(sizeOfAll(fields));
  let at = 0;
  for (const field of fields) {
    if (typeof field === 'string') at += frame.write(field, at);
    else if (typeof field === 'number') {
      let rest = field;
      for (; rest >= 128; rest = Math.floor(rest / 128)) frame[at++] = 128 + (rest % 128);
      frame[at++] = rest;
    } else {
      frame.set(field, at);
      at += field.length;
    }
  }
  return frame;
}

export function syncFrame(step: keyof typeof SYNC_STEPS, payload: Uint8Array): Uint8Array {
  return frameOf([MessageType.sync, SYNC_STEPS[step], payload.length, payload]);
}

export const encodeEntry = ({ client, clock, state }: PresenceEntry): Uint8Array =>
  frameOf([client, clock, sizeOf(state), state]);

export function frameOfEntries(encoded: readonly Uint8Array[]): Uint8Array {
  return frameOf([MessageType.awareness, sizeOf(encoded.length) + sizeOfAll(encoded), encoded.length, ...encoded]);
}

export const presenceFrame = (entries: PresenceEntry[]): Uint8Array => frameOfEntries(entries.map(encodeEntry));

export const savedFrame = (number: number): Uint8Array => frameOf([MessageType.saved, number]);
export const clockFrame = (number: number): Uint8Array => frameOf([MessageType.clock, number, Date.now()]);
