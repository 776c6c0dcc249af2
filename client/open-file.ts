import { decodeText } from '../schema/formats/decode.ts';

const LARGEST_FILE_MB = 4;

/** A file that cannot be used, with the reason in words for the user. */
export class FileError extends Error {}

export async function textOf(file: File): Promise<string> {
  if (file.size > LARGEST_FILE_MB * 1e6) throw new FileError(`${file.name} is larger than ${LARGEST_FILE_MB} MB.`);
  const text = decodeText(new Uint8Array(await file.arrayBuffer()));
  if (text.includes('\0')) throw new FileError(`${file.name} is not a text file.`);
  if (text.trim() === '') throw new FileError(`${file.name} is empty.`);
  return text;
}

/** Shows the browser's file picker. */
export function pickFile(use: (file: File) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  input.addEventListener('change', () => input.files?.[0] && use(input.files[0]));
  input.click();
}
