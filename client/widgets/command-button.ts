import { html, nothing, type TemplateResult } from 'lit';
import type { Command } from '../commands/command.ts';
import { showChord } from '../commands/keys.ts';
import { isEnabled } from '../commands/registry.ts';
import type { Workspace } from '../workspace.ts';
import { icon } from './icon.ts';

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
