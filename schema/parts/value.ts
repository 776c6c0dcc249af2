import type { Part } from '../document/items.ts';
import type { PartDefinition } from './definition.ts';
import { type Reading, readQuantity } from './quantity.ts';

/** How a part's value reads, or undefined where it is not a number. */
export function readPartValue({ value }: Pick<Part, 'value'>, definition: PartDefinition): Reading | undefined {
  if (definition.value.kind !== 'quantity') return undefined;
  const reading = readQuantity(value, definition.value.unit);
  const forbidden = definition.value.nonZero && 'value' in reading && reading.value === 0;
  return forbidden ? { error: `${definition.value.label} cannot be zero. Use a wire instead.` } : reading;
}
