import './pattern-form.ts';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { ChevronLeft, ChevronRight } from 'lucide';
import type { Id } from '../../schema/document/id.ts';
import type { PlacedPart } from '../../schema/layout/placed-part.ts';
import { partsOfKind } from '../../schema/logic/testbench.ts';
import { hexOf, readBytes } from '../../schema/logic/words.ts';
import { checkbox, choice } from '../widgets/controls.ts';
import { icon } from '../widgets/icon.ts';
import { baseStyles } from '../widgets/styles.ts';
import { LogicElement } from './logic-element.ts';
import { holdsWords } from './operator.ts';
import { type WordStore, wordStoreOf } from './word-store.ts';

const PAGE = 128;
const NOTATIONS = {
  hex: { radix: 16, digits: 2, columns: 16, whole: /^[\da-f]{1,2}$/i },
  binary: { radix: 2, digits: 8, columns: 4, whole: /^[01]{1,8}$/ },
};

/** The bytes of a PROM, a RAM or a data sequencer, a page at a time. */
@customElement('ohm-memory-editor')
export class MemoryEditor extends LogicElement {
  static override styles = [
    baseStyles,
    css`
      :host { display: grid; overflow: auto; font-size: 12px; }
      .panes { display: flex; flex-wrap: wrap; gap: 8px 20px; align-content: start; align-items: start; padding: 0 16px 10px; }
      .bar { gap: 8px; }
      .bar label.choice { display: flex; align-items: center; gap: 6px; }
      .bar input.address { width: 56px; height: 24px; }
      .bar select { height: 24px; }
      .bar button { min-height: 24px; }
      table { border-spacing: 0; font: 12px ui-monospace, monospace; }
      th { padding: 0 6px; color: var(--quiet); font-weight: 400; }
      td { padding: 0; }
      table td input:not([type='checkbox']) { box-sizing: content-box; width: calc(var(--digits) * 1ch); height: 18px; padding: 0 4px; border-radius: 3px; background: none; }
      table td input:hover:not([type='checkbox']) { background: var(--hover); }
      td input.zero { color: var(--quiet); }
      td input.unplayed { opacity: 0.45; }
    `,
  ];

  @state() private chosen: Id | undefined;
  @state() private start = 0;
  @state() private notation: keyof typeof NOTATIONS = 'hex';
  /** What is being typed, which a running RAM must not overwrite. */
  @state() private draft: { address: number; text: string } | undefined;

  override firstUpdated(): void {
    this.watch(() => {
      const selected = this.editor.selected.value.find((item) => item.kind === 'part' && holdsWords(item));
      if (selected) this.chosen = selected.id;
    });
  }

  override render(): TemplateResult {
    const circuit = this.session.circuit.value;
    const parts = [...partsOfKind(circuit, 'memory'), ...partsOfKind(circuit, 'sequencer')];
    const placed = parts.find(({ id }) => id === this.chosen) ?? parts[0];
    if (!placed) return this.advice('Add a PROM, a RAM or a data sequencer, and edit its bytes here.');
    const store = wordStoreOf(this.session, placed);
    const start = this.start < store.words.length ? this.start : 0;
    return html`<div class="panes">
      <div>${this.bar(parts, placed, store, start)} ${this.grid(store, start)}</div>
      ${store.locked ? nothing : html`<ohm-pattern-form .store=${store}></ohm-pattern-form>`}
    </div>`;
  }

  private bar(
    parts: readonly PlacedPart[],
    placed: PlacedPart,
    { words, note }: WordStore,
    start: number,
  ): TemplateResult {
    const turn = (label: string, by: number): TemplateResult =>
      html`<button class="square" aria-label=${label} ?disabled=${start + by < 0 || start + by >= words.length} @click=${() => (this.start = start + by)}>${icon(by < 0 ? ChevronLeft : ChevronRight)}</button>`;
    const jump = (event: Event): void => {
      const address = Number.parseInt((event.target as HTMLInputElement).value, 16);
      if (address >= 0 && address < words.length) this.focusOn(address);
      else this.editor.tell(`Addresses run from 0 to ${hexOf(words.length - 1)}, in hex.`);
    };
    const choose = (name: string): void => {
      this.chosen = parts.find((part) => part.name === name)?.id;
    };
    const paging = html`${turn('Previous page', -PAGE)}<input class="address" aria-label="Go to address, in hex" title="Go to address, in hex" .value=${hexOf(start, 4)} @change=${jump} />${turn('Next page', PAGE)}`;
    return html`<div class="bar line">
      ${choice(
        'Part',
        parts.map(({ name }) => name),
        placed.name,
        choose,
      )}
      ${words.length > PAGE ? html`<span class="line">${paging}</span>` : nothing}
      ${checkbox('Binary', this.notation === 'binary', (binary) => (this.notation = binary ? 'binary' : 'hex'))}
      <span class="quiet">${note}</span>
    </div>`;
  }

  private grid(store: WordStore, start: number): TemplateResult {
    const { columns, digits } = NOTATIONS[this.notation];
    const end = Math.min(start + PAGE, store.words.length);
    const offsets = Array.from({ length: columns }, (_, column) => column);
    const rows = Array.from({ length: Math.ceil((end - start) / columns) }, (_, row) => start + row * columns);
    return html`<table aria-label="Bytes" style="--digits: ${digits}">
      <tr><td></td>${offsets.map((offset) => html`<th scope="col">${hexOf(offset, 1)}</th>`)}</tr>
      ${rows.map((first) => html`<tr><th scope="row">${hexOf(first, 4)}</th>${offsets.map((offset) => (first + offset < end ? this.cell(store, first + offset) : nothing))}</tr>`)}
    </table>`;
  }

  private cell(store: WordStore, address: number): TemplateResult {
    const { radix, digits, columns } = NOTATIONS[this.notation];
    const word = store.words[address] ?? 0;
    const text =
      this.draft?.address === address ? this.draft.text : word.toString(radix).toUpperCase().padStart(digits, '0');
    const moveBy = (step: number): void => this.focusOn(Math.min(Math.max(address + step, 0), store.words.length - 1));
    const onInput = (event: Event): void => {
      this.draft = { address, text: (event.target as HTMLInputElement).value };
      if (this.draft.text.length >= digits && this.finish(store)) moveBy(1);
    };
    const onKey = (event: KeyboardEvent): void => {
      const step = { ArrowLeft: -1, ArrowRight: 1, Enter: 1, ArrowUp: -columns, ArrowDown: columns, Escape: 0 }[
        event.key
      ];
      if (step === undefined) return;
      if (step === 0) this.draft = undefined;
      event.preventDefault();
      this.finish(store);
      moveBy(step);
    };
    const onPaste = (event: ClipboardEvent): void => {
      event.preventDefault();
      const bytes = readBytes(event.clipboardData?.getData('text/plain') ?? '');
      const room = store.words.length - address;
      if (!bytes) this.editor.tell('Paste bytes as pairs of hex digits, or as groups of eight binary digits.');
      else if (bytes.length > room)
        this.editor.tell(`That is ${bytes.length} bytes, and there is room for ${room} from here.`);
      else store.write(address, bytes);
    };
    return html`<td><input
      class="${word ? '' : 'zero'} ${address < store.used[0] || address > store.used[1] ? 'unplayed' : ''}"
      data-address=${address}
      aria-label="Address ${hexOf(address, 4)}"
      spellcheck="false"
      autocomplete="off"
      ?readonly=${store.locked}
      .value=${live(text)}
      @focus=${(event: Event) => (event.target as HTMLInputElement).select()}
      @input=${onInput}
      @keydown=${onKey}
      @paste=${onPaste}
      @blur=${() => this.finish(store)}
    /></td>`;
  }

  /** Returns whether there was a byte to write. */
  private finish(store: WordStore): boolean {
    const { draft } = this;
    const { radix, whole } = NOTATIONS[this.notation];
    this.draft = undefined;
    if (!draft || draft.text === '') return false;
    const valid = whole.test(draft.text);
    if (valid) store.write(draft.address, [Number.parseInt(draft.text, radix)]);
    else this.editor.tell(`“${draft.text}” is not a byte in ${this.notation}.`);
    return valid;
  }

  private focusOn(address: number): void {
    this.start = address - (address % PAGE);
    this.updateComplete.then(() => {
      const cell = this.query<HTMLInputElement>(`[data-address="${address}"]`);
      cell?.focus();
      cell?.select();
    });
  }
}
