import type WaDropdown from '@awesome.me/webawesome/dist/components/dropdown/dropdown.js';
import { signal } from '@preact/signals-core';
import { html, nothing, type TemplateResult } from 'lit';
import type { Command } from '../commands/command.ts';
import { showChord } from '../commands/keys.ts';
import { isEnabled, offered } from '../commands/registry.ts';
import type { Workspace } from '../workspace.ts';

/** The commands of the menu that was opened last. A menu with none of them has no items made for it. */
const lastOpened = signal<ReadonlySet<string>>(new Set());

export async function openMenu(menu: WaDropdown): Promise<void> {
  await import('./menu-elements.ts');
  await menu.updateComplete;
  menu.open = true;
}

function openIfInert({ currentTarget }: Event): void {
  if (!customElements.get('wa-dropdown')) openMenu(currentTarget as WaDropdown);
}

/** `trigger` is an element with `slot="trigger"`. */
export function commandMenu(
  workspace: Workspace,
  commands: readonly Command[],
  trigger: TemplateResult,
): TemplateResult {
  const shown = offered(workspace, commands);
  const run = (event: CustomEvent<{ item: { value: string } }>): void => {
    const command = shown.find(({ id }) => id === event.detail.item.value);
    // The menu takes the focus back as it closes, so a command that moves it runs afterwards.
    setTimeout(() => {
      workspace.focus('sheet');
      command?.run(workspace);
    });
  };
  const ids = shown.map(({ id }) => id);
  const items = (ids.some((id) => lastOpened.value.has(id)) ? shown : []).map(
    (command, index) => html`
      ${command.startsGroup && index > 0 ? html`<wa-divider></wa-divider>` : nothing}
      <wa-dropdown-item
        value=${command.id}
        type=${command.checked ? 'checkbox' : 'normal'}
        .checked=${command.checked?.(workspace) ?? false}
        ?disabled=${!isEnabled(command, workspace)}
      >${command.title}${command.keys?.[0] ? html`<kbd slot="details">${showChord(command.keys[0])}</kbd>` : nothing}</wa-dropdown-item>
    `,
  );
  return html`<wa-dropdown @wa-show=${() => (lastOpened.value = new Set(ids))} @wa-select=${run} @click=${openIfInert}>${trigger}${items}</wa-dropdown>`;
}
