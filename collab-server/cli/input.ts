import { readFileSync } from 'node:fs';
import { decodeText } from './decode.ts';

export interface Input {
  /** For messages, and for finding the files that the deck includes. */
  name: string;
  deck: string;
}

/** A fault in what the user asked for. Its message is printed as it is, without a stack. */
export class InputError extends Error {}

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export function reasonOf(error: unknown): string {
  return REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? (error as Error).message;
}

/** The SPICE deck that a FILE argument stands for. */
export async function readInput(argument: string): Promise<Input> {
  try {
    return { name: argument, deck: decodeText(readFileSync(argument)) };
  } catch (error) {
    throw new InputError(`${argument}: ${reasonOf(error)}`);
  }
}
