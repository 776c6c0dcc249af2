import { type Signal, signal } from '@preact/signals-core';
import type * as z from 'zod/mini';

/** A value kept in this browser. The schema must accept anything, since storage may be empty, damaged or blocked. */
export function storedSignal<Value>(key: string, schema: z.ZodMiniType<Value>): Signal<Value> {
  const name = `ohmroom.${key}`;
  const read = (): Value => {
    try {
      return schema.parse(JSON.parse(localStorage.getItem(name) ?? 'null'));
    } catch {
      return schema.parse(null);
    }
  };
  const stored = signal(read());
  stored.subscribe((value) => {
    try {
      localStorage.setItem(name, JSON.stringify(value));
    } catch {
      // The value still serves until the page closes.
    }
  });
  // Another tab's write would otherwise be lost at this tab's next one.
  globalThis.addEventListener?.('storage', (event) => {
    if (event.key === name) stored.value = read();
  });
  return stored;
}
