import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { ownIdOf } from '../../schema/document/own-part.ts';
import { append } from '../../schema/lists.ts';
import type { SimulationMode } from '../../schema/parts/definition.ts';
import { catalogOf } from '../../schema/parts/definition.ts';
import type { PartEntry } from '../../schema/parts/library.ts';
import { chordOfCharacter } from '../commands/keys.ts';
import { commandsNamed, offered } from '../commands/registry.ts';
import { hotkeyOf, preferences } from '../editor/preferences.ts';
import { search } from '../editor/search.ts';
import { ownParts, placeableParts, placePart } from '../parts/commands.ts';
import { modesText, symbolPicture } from '../parts/symbol-picture.ts';
import { PlaceTool } from '../tools/place.ts';
import { baseStyles } from '../widgets/styles.ts';
import { WorkspaceElement } from '../widgets/workspace-element.ts';

const FILTERS: Readonly<Record<string, SimulationMode | undefined>> = {
  All: undefined,
  Analog: 'analog',
  Digital: 'logic',
};
const CLASSES_OPEN = 4;
const MOST_RESULTS = 60;
const SHORTCUTS: Readonly<Record<string, string>> = {
  'new-part': 'New part',
  'import-model': 'Import model',
  'my-parts': 'My parts',
};

/** Own parts first, then the analog classes, then the digital ones. */
const rankOf = ({ id, modes }: PartEntry): number => (ownIdOf(id) ? 0 : modes[0] === 'logic' ? 2 : 1);

const searchParts = (query: string, entries: readonly PartEntry[]): PartEntry[] =>
  search(query, entries, ({ name, description, group, aliases = [] }) => [name, description, group, ...aliases]);

@customElement('ohm-parts-browser')
export class PartsBrowser extends WorkspaceElement {
  static override styles = [
    baseStyles,
    css`
      :host { display: grid; grid-template-rows: auto minmax(0, 1fr) auto; min-height: 0; }
      header { padding: 0 8px 4px; gap: 4px !important; }
      header button { min-height: 24px; font-size: 12px; }
      .list { padding: 0 8px 8px; overflow: auto; }
      details ul { content-visibility: auto; contain-intrinsic-height: auto 130px; overflow-clip-margin: 2px; }
      summary, h3 { padding: 8px 4px 4px; color: var(--quiet); }
      ul { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)); gap: 2px; }
      li button { position: relative; flex-direction: column; justify-content: flex-start; gap: 1px; width: 100%; height: 100%; padding: 4px 1px; font-size: 10.5px; line-height: 1.15; user-select: none; }
      .picture { width: 100%; height: 38px; }
      .recent { height: 34px; }
      .recent ul { grid-template-columns: repeat(6, minmax(0, 1fr)); }
      .recent .picture { height: 24px; }
      li kbd { position: absolute; top: 2px; right: 4px; }
      footer.line { justify-content: space-between; gap: 0; padding: 4px; border-top: 1px solid var(--line); }
      footer button { padding: 0 6px; font-size: 12px; white-space: nowrap; }
      summary span { float: right; font-weight: 400; }
      p { padding: 8px 4px; overflow-wrap: anywhere; }
    `,
  ];

  @state() private wanted = '';
  @state() private filter = 'All';
  @state() private opened: ReadonlyMap<string, boolean> = new Map();

  override willUpdate(): void {
    if (!this.hasUpdated && this.workspace.logic.active.peek()) this.filter = 'Digital';
  }

  override firstUpdated(): void {
    this.watch(() => {
      if (this.workspace.focusRequest.value.on === 'part-search')
        requestAnimationFrame(() => this.query<HTMLInputElement>('input')?.select());
    });
  }

  private get listed(): PartEntry[] {
    const mode = FILTERS[this.filter];
    return searchParts(
      this.wanted,
      placeableParts(this.editor).filter(({ modes }) => !mode || modes.includes(mode)),
    );
  }

  override render(): TemplateResult {
    const filters = Object.keys(FILTERS).map(
      (name) =>
        html`<button aria-pressed=${name === this.filter} @click=${() => (this.filter = name)}>${name}</button>`,
    );
    return html`
      <header class="stack">
        <input type="search" aria-label="Search parts" placeholder="Search parts, as 74*8" .value=${live(this.wanted)} @input=${this.onInput} @keydown=${this.onKey} />
        <div class="line" role="group" aria-label="Simulation mode">${filters}</div>
      </header>
      <div class="list">${this.wanted.trim() === '' ? [this.recent(), this.groups()] : this.results()}</div>
      <footer class="line">${offered(this.workspace, commandsNamed(...Object.keys(SHORTCUTS))).map(({ id, run }) => html`<button @click=${() => run(this.workspace)}>${SHORTCUTS[id]}</button>`)}</footer>
    `;
  }

  /** Always one row high, so that nothing moves from under the pointer as it fills. */
  private recent(): TemplateResult {
    const definitions = preferences.value.recentParts.flatMap(
      (id) => placeableParts(this.editor).find((entry) => entry.id === id) ?? [],
    );
    const row =
      definitions.length > 0 ? this.tiles(definitions, true) : html`<p class="quiet">Parts that you place</p>`;
    return html`<h3>Recent</h3><div class="recent">${row}</div>`;
  }

  private groups(): TemplateResult[] {
    const matches = this.listed;
    const groups = new Map<string, PartEntry[]>();
    for (const definition of matches.toSorted((a, b) => rankOf(a) - rankOf(b)))
      append(groups, definition.group, definition);
    const library = [...groups].filter(([, [first]]) => !ownIdOf(first?.id ?? '')).map(([name]) => name);
    return Array.from(groups, ([name, definitions]) => {
      // A closed class draws no pictures, so a large library costs little at start-up.
      const open =
        this.opened.get(name) ??
        ((library.indexOf(name) < CLASSES_OPEN || this.filter !== 'All') && !definitions[0]?.family);
      const toggle = (event: Event): void => {
        event.preventDefault();
        this.opened = new Map(this.opened).set(name, !open);
      };
      return html`<details ?open=${open}><summary @click=${toggle}>${name}<span aria-hidden="true">${definitions.length}</span></summary>${open ? this.tiles(definitions) : nothing}</details>`;
    });
  }

  private results(): TemplateResult {
    const matches = this.listed;
    if (matches.length === 0) return html`<p class="quiet">No part matches “${this.wanted}”.</p>`;
    const more = matches.length - MOST_RESULTS;
    return html`${this.tiles(matches.slice(0, MOST_RESULTS))}${more > 0 ? html`<p class="quiet">And ${more} more. Keep typing to narrow them down.</p>` : nothing}`;
  }

  private tiles(definitions: readonly PartEntry[], compact: boolean = false): TemplateResult {
    const tool = this.editor.tool.value;
    const own = catalogOf(ownParts(this.editor));
    this.fetch(definitions);
    const tiles = definitions.map((definition) => {
      const start = (): unknown => placePart(this.workspace, definition.id);
      const loaded = own.get(definition.id) ?? this.editor.catalog.get(definition.id);
      const key = compact ? undefined : hotkeyOf(definition.id);
      // Starting on the press lets a mouse drag the part straight onto the sheet.
      return html`<li><button
        title=${compact ? definition.name : `${definition.description}. ${modesText(definition)}.`}
        aria-keyshortcuts=${key ? chordOfCharacter(key) : nothing}
        aria-pressed=${tool instanceof PlaceTool && tool.definition?.id === definition.id}
        @pointerdown=${(event: PointerEvent) => event.pointerType === 'mouse' && event.button === 0 && start()}
        @click=${start}
      >${loaded ? symbolPicture(loaded) : html`<span class="picture"></span>`}<span class=${compact ? 'unseen' : ''}>${definition.name}</span>${key ? html`<kbd aria-hidden="true">${key}</kbd>` : nothing}</button></li>`;
    });
    return html`<ul>${tiles}</ul>`;
  }

  private fetch(entries: readonly PartEntry[]): void {
    const { library } = this.editor;
    const before = library.catalog;
    library.load(entries.map(({ id }) => id))?.then(() => library.catalog !== before && this.requestUpdate());
  }

  private onInput(event: Event): void {
    this.wanted = (event.target as HTMLInputElement).value;
  }

  private onKey(event: KeyboardEvent): void {
    const [first] = this.listed;
    if (event.key === 'Enter' && first) {
      placePart(this.workspace, first.id);
      this.wanted = '';
    }
    if (event.key === 'Escape') this.workspace.focus('sheet');
  }
}
