import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { showChord } from '../commands/keys.ts';
import { isEnabled, offered } from '../commands/registry.ts';
import { hotkeyOf } from '../editor/preferences.ts';
import { findInCircuit, search } from '../editor/search.ts';
import { placeableParts, placePart } from '../parts/commands.ts';
import { closeDialog } from '../parts/dialogs.ts';
import { baseStyles } from '../widgets/styles.ts';
import { WorkspaceElement } from '../widgets/workspace-element.ts';

interface Entry {
  name: string;
  detail: string;
  keys?: string | undefined;
  aliases?: readonly string[] | undefined;
  run(): void;
}

const MOST_ENTRIES = 80;

/** A search box over a list: of commands and parts to place, or of what is in the circuit. */
@customElement('ohm-palette')
export class Palette extends WorkspaceElement {
  static override styles = [
    baseStyles,
    css`
      ul { height: min(340px, 50vh); margin-top: 8px; overflow: auto; }
      li.line { gap: 8px; height: 30px; padding: 0 8px; border-radius: 6px; cursor: pointer; white-space: nowrap; }
      li:hover { background: var(--hover); }
      li[aria-selected='true'] { background: var(--accent-wash); }
    `,
  ];

  @property() mode: 'commands' | 'find' = 'commands';
  @state() private wanted = '';
  @state() private index = 0;

  override focus(): void {
    this.query('input')?.focus();
  }

  override updated(): void {
    this.query('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }

  override render(): TemplateResult {
    const entries = (this.mode === 'find' ? this.found() : this.commands()).slice(0, MOST_ENTRIES);
    const label = this.mode === 'find' ? 'Designator, value or net, as R* or 10k' : 'Type a command or a part';
    const rows = entries.map(
      (
        entry,
        index,
      ) => html`<li class="line" id="entry-${index}" role="option" aria-selected=${index === this.index} @click=${() => this.choose(entry)}>
        <span class="clip">${entry.name}</span><span class="quiet clip grow">${entry.detail}</span>${entry.keys ? html`<kbd>${entry.keys}</kbd>` : nothing}
      </li>`,
    );
    return html`
      <input role="combobox" aria-expanded="true" aria-controls="entries" aria-activedescendant=${entries.length > 0 ? `entry-${this.index}` : nothing} aria-label=${label} placeholder=${label}
        @input=${this.onInput} @keydown=${(event: KeyboardEvent) => this.onKey(event, entries)} />
      <p class="quiet" ?hidden=${entries.length > 0}><br />Nothing matches.</p>
      <ul id="entries" role="listbox" aria-label="Matches">${rows}</ul>
    `;
  }

  private commands(): Entry[] {
    const { workspace, editor } = this;
    const commands = offered(workspace)
      .filter((command) => isEnabled(command, workspace))
      .map(
        (command): Entry => ({
          name: command.title,
          detail: command.menu,
          keys: command.keys?.[0] && showChord(command.keys[0]),
          run: () => command.run(workspace),
        }),
      );
    const parts = (editor.readOnly ? [] : placeableParts(editor)).map(
      (definition): Entry => ({
        name: definition.name,
        detail: `Place: ${definition.description}`,
        aliases: definition.aliases,
        keys: hotkeyOf(definition.id),
        run: () => placePart(workspace, definition.id),
      }),
    );
    return search(this.wanted, [...commands, ...parts], ({ name, detail, aliases = [] }) => [name, detail, ...aliases]);
  }

  private found(): Entry[] {
    const { editor } = this;
    const found = findInCircuit(this.workspace.shown.value, this.wanted);
    const all = { name: `Select all ${found.length} matches`, detail: '', ids: found.flatMap(({ ids }) => ids) };
    const listed =
      found.length < 2 || this.wanted.trim() === ''
        ? found
        : found.toSpliced(this.wanted.includes('*') ? 0 : 1, 0, all);
    return listed.map(({ name, detail, ids }) => ({ name, detail, run: () => editor.show(ids) }));
  }

  private onInput(event: Event): void {
    this.wanted = (event.target as HTMLInputElement).value;
    this.index = 0;
  }

  private onKey(event: KeyboardEvent, entries: readonly Entry[]): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const entry = entries[this.index];
    if (step && entry) this.index = (this.index + step + entries.length) % entries.length;
    else if (event.key === 'Enter' && entry) this.choose(entry);
    else return;
    event.preventDefault();
  }

  private choose(entry: Entry): void {
    closeDialog(this.workspace, entry.run);
  }
}
