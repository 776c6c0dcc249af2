import { html, nothing, type TemplateResult } from 'lit';
import { pathOf } from '../sync/links.ts';
import type { Workspace } from '../workspace.ts';
import { nameField } from './preferences.ts';

function linkRow(name: string, explanation: string, url: string): TemplateResult {
  const copy = async (event: Event): Promise<void> => {
    const button = event.currentTarget as HTMLButtonElement;
    const row = button.closest('.link');
    row?.querySelector('input')?.select();
    // The clipboard API is missing on plain HTTP, which is how a classroom's own server is often reached.
    const copied = await Promise.resolve()
      .then(() => navigator.clipboard.writeText(url))
      .then(
        () => true,
        () => document.execCommand('copy'),
      );
    row?.querySelector('output')?.replaceChildren(copied ? 'Copied.' : 'Press Ctrl+C to copy it.');
  };
  return html`<div class="link">
    <h3>${name} <span class="quiet">${explanation}</span> <output></output></h3>
    <div class="line">
      <input readonly aria-label=${name} .value=${url} @focus=${(event: Event) => (event.target as HTMLInputElement).select()} />
      <button class="outlined" aria-label="Copy the ${name.toLowerCase()}" @click=${copy}>Copy</button>
    </div>
  </div>`;
}

export function shareForm({ link, saveState, connection }: Workspace): TemplateResult {
  const { edit, view } = saveState.value.keys;
  const url = (key: string): string => location.origin + pathOf({ id: link.id, key });
  const onlyHere = ['127.0.0.1', 'localhost', '[::1]'].includes(location.hostname);
  return html`<div class="stack">
    ${edit ? linkRow('Edit link', 'Anyone who has it can draw with you.', url(edit)) : nothing}
    ${view ? linkRow('View link', 'Shows it all live, and can change nothing.', url(view)) : nothing}
    ${connection.role === 'owner' ? html`<p class="quiet">The link in your address bar is the owner’s. There are no accounts, so bookmark it and keep it to yourself.</p>` : nothing}
    ${onlyHere ? html`<p class="quiet">These links name this computer. For other computers, start the server with <code>--host</code> and open it by that address.</p>` : nothing}
    ${nameField()}
  </div>`;
}
