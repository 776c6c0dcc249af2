import '../widgets/field.ts';
import { html, type TemplateResult } from 'lit';
import { setPartData } from '../../schema/edits/properties.ts';
import type { PlacedPart } from '../../schema/layout/placed-part.ts';
import { modelsFor } from '../../schema/netlist/card.ts';
import { GENERATOR_SETTINGS, readSetting, settingOf } from '../../schema/parts/generator.ts';
import { readPartValue } from '../../schema/parts/value.ts';
import type { Editor } from '../editor/editor.ts';
import { remarkOn } from '../widgets/controls.ts';
import type { Remark } from '../widgets/field.ts';

export interface FieldSpec {
  label: string;
  /** Undefined where the selected items differ. */
  value: string | undefined;
  placeholder?: string;
  suggestions?: readonly string[];
  explain?: (text: string) => Remark | undefined;
  commit: (text: string) => void;
}

export function field(
  { label, value, placeholder = '', suggestions = [], explain, commit }: FieldSpec,
  readOnly: boolean = false,
): TemplateResult {
  return html`<ohm-field
    label=${label}
    .value=${value ?? ''}
    placeholder=${value === undefined ? 'Mixed' : placeholder}
    ?readonly=${readOnly}
    .suggestions=${suggestions}
    .explain=${(text: string) => (value === undefined && text === '' ? undefined : explain?.(text))}
    .commit=${commit}
  ></ohm-field>`;
}

/** The value that all the items have, or undefined. */
export function common<Item, Value>(items: readonly Item[], read: (item: Item) => Value): Value | undefined {
  const values = new Set(items.map(read));
  return values.size === 1 ? [...values][0] : undefined;
}

/** The fields for the value of some parts. There are none unless their values are of one kind. */
export function valueFields(editor: Editor, parts: readonly PlacedPart[]): FieldSpec[] {
  const definition = parts[0]?.definition;
  const kindOf = ({ definition: { value } }: PlacedPart): string =>
    value.kind === 'quantity' ? value.label : value.kind;
  if (!definition || common(parts, kindOf) === undefined) return [];
  const ids = parts.map(({ id }) => id);
  const kind = definition.value;
  if (kind.kind === 'none') return [];
  if (kind.kind === 'waveform') {
    return GENERATOR_SETTINGS.map((setting) => ({
      label: setting.label,
      value: common(parts, ({ part }) => settingOf(part, setting)),
      explain: (text) => remarkOn(readSetting(text, setting), setting.unit),
      commit: (text) => editor.commit(() => setPartData(ids, { settings: { [setting.key]: text.trim() } })),
    }));
  }
  const value = {
    value: common(parts, ({ part }) => part.value),
    commit: (text: string): unknown => editor.commit(() => setPartData(ids, { value: text.trim() })),
  };
  if (kind.kind === 'quantity')
    return [
      {
        ...value,
        label: kind.label,
        explain: (text) => remarkOn(readPartValue({ value: text }, definition), kind.unit),
      },
    ];
  if (kind.kind === 'model')
    return [
      { ...value, label: 'Model', suggestions: modelsFor(editor.catalog, definition).map((model) => model.value) },
    ];
  return [{ ...value, label: kind.kind === 'net-name' ? 'Net name' : 'Value' }];
}
