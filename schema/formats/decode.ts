/** What Windows-1252 has at 0x80 to 0x9f, where Latin-1 has control codes. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // LTspice writes UTF-16 without a byte-order mark: every other byte is then zero.
  const start = bytes.subarray(0, 400);
  const zerosAt = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zerosAt(1) > start.length / 4) return 'utf-16le';
  return zerosAt(0) > start.length / 4 ? 'utf-16be' : undefined;
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** `line` has a character for each byte. */
function decodeLine(line: string): string {
  if (!/[\x80-\xff]/.test(line)) return line;
  const utf8 = asUtf8(Uint8Array.from(line, (character) => character.charCodeAt(0)));
  return utf8 ?? line.replace(/[\x80-\x9f]/g, (code) => WINDOWS_EXTRAS[code.charCodeAt(0) - 0x80] as string);
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252. Pasted models mix the first and last, line by line. */
export function decodeText(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  return (
    asUtf8(bytes) ??
    Array.from(bytes, (byte) => String.fromCharCode(byte))
      .join('')
      .replace(/[^\r\n]+/g, decodeLine)
  );
}
