export type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

const onApple = /Mac|iPhone|iPad/.test(globalThis.navigator?.platform ?? '');

/** A key press as commands spell it. Shift is left out where it only serves to type a symbol. */
export function chordOf(press: KeyPress): string {
  // Option, and layouts with no Latin letters, type another character than the one on the key.
  const foreign = /^[^\0-\x7f]$|^Dead$/.test(press.key) && /^Key[A-Z]$/.test(press.code);
  const key = foreign ? press.code.slice(3) : press.key.length === 1 ? press.key.toUpperCase() : press.key;
  const symbol = /^[^A-Z]$/.test(key);
  return [(press.ctrlKey || press.metaKey) && 'Mod', press.altKey && 'Alt', press.shiftKey && !symbol && 'Shift', key]
    .filter(Boolean)
    .join('+');
}

/** The chord that types a hotkey's character. */
export const chordOfCharacter = (character: string): string =>
  /[A-Z]/.test(character) ? `Shift+${character}` : character.toUpperCase();

export function showChord(chord: string): string {
  const named = { '.': 'Full stop', ',': 'Comma' }[chord];
  if (named) return named;
  return onApple
    ? chord.replace('Mod+', '⌘').replace('Alt+', '⌥').replace('Shift+', '⇧')
    : chord.replace('Mod', 'Ctrl');
}
