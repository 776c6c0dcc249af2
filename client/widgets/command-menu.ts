import type WaDropdown from '@awesome.me/webawesome/dist/components/dropdown/dropdown.js';
import { html, nothing, type TemplateResult } from 'lit';
import type { Command } from '../commands/command.ts';
import { showChord } from '../commands/keys.ts';
import { isEnabled, offered } from '../commands/registry.ts';
import type { Workspace } from '../workspace.ts';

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
  const items = shown.map(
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
  return html`<wa-dropdown @wa-select=${run} @click=${openIfInert}>${trigger}${items}</wa-dropdown>`;
}
