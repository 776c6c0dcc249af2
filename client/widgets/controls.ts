import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Unit } from '../../schema/parts/definition.ts';
import { formatQuantity, type Reading } from '../../schema/parts/quantity.ts';
import type { Command } from '../commands/command.ts';
import { showChord } from '../commands/keys.ts';
import { isEnabled } from '../commands/registry.ts';
import type { Workspace } from '../workspace.ts';
import type { Remark } from './field.ts';
import { icon } from './icon.ts';

/** `checked` is undefined where the selected items differ. */
export function checkbox(
  label: string,
  checked: boolean | undefined,
  change: (checked: boolean) => void,
  disabled: boolean = false,
): TemplateResult {
  return html`<label class="check">
    <input
      type="checkbox"
      .checked=${live(checked === true)}
      .indeterminate=${checked === undefined}
      ?disabled=${disabled}
      @change=${(event: Event) => change((event.target as HTMLInputElement).checked)}
    />${label}
  </label>`;
}

export function choice<Option extends string | number>(
  label: string,
  options: readonly Option[],
  chosen: string | number | undefined,
  change: (option: Option) => void,
  disabled: boolean = false,
): TemplateResult {
  const known = options.some((option) => option === chosen);
  const pick = (event: Event): void => {
    const option = options.find((candidate) => String(candidate) === (event.target as HTMLSelectElement).value);
    if (option !== undefined) change(option);
  };
  return html`<label class="choice">
    <span>${label}</span>
    <select ?disabled=${disabled} @change=${pick}>
      ${known ? nothing : html`<option selected disabled>${chosen ?? 'Mixed'}</option>`}
      ${options.map((option) => html`<option value=${option} .selected=${live(option === chosen)}>${String(option).replace(/^./, (first) => first.toUpperCase())}</option>`)}
    </select>
  </label>`;
}

export function commandButton(workspace: Workspace, command: Command): TemplateResult {
  const [keys] = command.keys ?? [];
  return html`<button
    class=${command.icon ? 'square' : 'outlined'}
    title=${keys ? `${command.title} (${showChord(keys)})` : command.title}
    aria-label=${command.title}
    aria-pressed=${command.checked?.(workspace) ?? nothing}
    ?disabled=${!isEnabled(command, workspace)}
    @click=${() => command.run(workspace)}
  >${command.icon ? icon(command.icon) : command.title}</button>`;
}

/** A row of tabs, with the arrow keys that screen readers promise. */
export function tabs<Name extends string>(
  label: string,
  names: readonly Name[],
  current: Name,
  choose: (name: Name) => void,
): TemplateResult {
  const onKey = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const next = (event.currentTarget as Element).children[
      (names.indexOf(current) + step + names.length) % names.length
    ] as HTMLElement;
    next.focus();
    next.click();
  };
  return html`<div class="line" role="tablist" aria-label=${label} @keydown=${onKey}>
    ${names.map((name) => html`<button role="tab" aria-selected=${name === current} tabindex=${name === current ? 0 : -1} @click=${() => choose(name)}>${name}</button>`)}
  </div>`;
}

export function remarkOn(reading: Reading | undefined, unit: Unit): Remark | undefined {
  if (!reading) return undefined;
  if ('error' in reading) return { level: 'error', text: reading.error };
  const text = `Read as ${formatQuantity(reading.value, unit, 9)}`;
  return reading.warning ? { level: 'warning', text: `${text}. ${reading.warning}` } : { level: 'quiet', text };
}
