import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { type Fill, filled, hexOf, PATTERNS } from '../../schema/logic/words.ts';
import { choice } from '../widgets/controls.ts';
import { baseStyles } from '../widgets/styles.ts';
import type { WordStore } from './word-store.ts';

const BITS = [0, 1, 2, 3, 4, 5, 6, 7];

/** Fills some bits of some rows with a counting or shifting pattern. */
@customElement('ohm-pattern-form')
export class PatternForm extends LitElement {
  static override styles = [
    baseStyles,
    css`
      form { display: grid; grid-template-columns: repeat(3, 76px); gap: 6px 8px; align-items: end; }
      form > :first-child, p { grid-column: 1 / -1; }
    `,
  ];

  @property({ attribute: false }) store!: WordStore;
  @state() private fill: Omit<Fill, 'every'> = { pattern: 'Count up', lowBit: 0, highBit: 7 };
  @state() private complaint = '';

  override render(): TemplateResult {
    const { fill } = this;
    const [first, last] = this.store.used;
    const text = (name: string, label: string, usual: string): TemplateResult =>
      html`<label class="choice"><span>${label}</span><input name=${name} placeholder=${usual} autocomplete="off" /></label>`;
    const set = (change: Partial<Fill>): void => {
      this.fill = { ...fill, ...change };
    };
    return html`<form aria-label="Fill with a pattern" @submit=${this.onSubmit}>
      ${choice('Pattern', Object.keys(PATTERNS) as Fill['pattern'][], fill.pattern, (pattern) => set({ pattern }))}
      ${text('from', 'From (hex)', hexOf(first, 4))} ${text('to', 'To (hex)', hexOf(last, 4))} ${text('every', 'Rows a step', '1')}
      ${choice('High bit', BITS, fill.highBit, (highBit) => set({ highBit, lowBit: Math.min(highBit, fill.lowBit) }))}
      ${choice('Low bit', BITS, fill.lowBit, (lowBit) => set({ lowBit, highBit: Math.max(lowBit, fill.highBit) }))}
      <button class="outlined">Fill</button>
      ${this.complaint ? html`<p class="error" role="alert">${this.complaint}</p>` : nothing}
    </form>`;
  }

  private onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    const { words, write } = this.store;
    const read = (name: string, prefix: string): number => {
      const input = (event.target as HTMLFormElement).elements.namedItem(name) as HTMLInputElement;
      return Number(prefix + (input.value.trim() || input.placeholder));
    };
    const [from, to, every] = [read('from', '0x'), read('to', '0x'), read('every', '')];
    if (!(from <= to && to < words.length))
      this.complaint = `Addresses run upward, from 0 to ${hexOf(words.length - 1)} in hex.`;
    else if (!(Number.isInteger(every) && every > 0)) this.complaint = 'A step lasts a whole number of rows, from 1.';
    else this.complaint = '';
    if (!this.complaint) write(from, filled(words.subarray(from, to + 1), { ...this.fill, every }));
  }
}
