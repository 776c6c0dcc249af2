import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Unit } from '../../schema/parts/definition.ts';
import { formatQuantity, type Reading } from '../../schema/parts/quantity.ts';
import { baseStyles } from './styles.ts';

export interface Remark {
  text: string;
  level: 'quiet' | 'warning' | 'error';
}

/** A text field that commits on Enter or on leaving, and keeps what is being typed when a peer changes the value. */
@customElement('ohm-field')
export class Field extends LitElement {
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  static override styles = [
    baseStyles,
    css`
      :host { display: block; min-width: 0; }
      p { margin-top: 2px; font-size: 11.5px; overflow-wrap: anywhere; }
      :host([bare]) input:not(:hover, :focus) { background: none; }
      :host([bare]) input { font-weight: 600; text-overflow: ellipsis; }
    `,
  ];

  @property() label = '';
  @property() value = '';
  @property() placeholder = '';
  @property({ type: Boolean }) readonly = false;
  /** Hides the label and the frame. */
  @property({ type: Boolean, reflect: true }) bare = false;
  @property({ attribute: false }) suggestions: readonly string[] = [];
  /** Says how the text reads, as it is typed. */
  @property({ attribute: false }) explain: ((text: string) => Remark | undefined) | undefined;
  @property({ attribute: false }) commit: (text: string) => void = () => {};
  /** `commit` is held from the first keystroke, so the text goes to what was selected then. */
  @state() private draft: { text: string; commit: (text: string) => void } | undefined;

  override render(): TemplateResult {
    const text = this.draft?.text ?? this.value;
    const remark = this.explain?.(text);
    return html`
      <label class="choice">
        <span class=${this.bare ? 'unseen' : ''}>${this.label}</span>
        <input
          .value=${live(text)}
          placeholder=${this.placeholder}
          ?readonly=${this.readonly}
          list=${this.suggestions.length > 0 ? 'suggestions' : nothing}
          aria-invalid=${remark?.level === 'error'}
          aria-describedby="remark"
          autocomplete="off"
          spellcheck="false"
          @input=${this.onInput}
          @focus=${(event: Event) => (event.target as HTMLInputElement).select()}
          @blur=${this.finish}
          @keydown=${this.onKey}
        />
      </label>
      <datalist id="suggestions">${this.suggestions.map((option) => html`<option value=${option}></option>`)}</datalist>
      <p id="remark" class=${remark?.level ?? ''} ?hidden=${!remark}>${remark?.text}</p>
    `;
  }

  private onInput(event: Event): void {
    this.draft = { text: (event.target as HTMLInputElement).value, commit: this.draft?.commit ?? this.commit };
  }

  private finish(): void {
    const { draft } = this;
    this.draft = undefined;
    draft?.commit(draft.text);
  }

  private onKey(event: KeyboardEvent): void {
    if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    if (event.key === 'Escape') this.draft = undefined;
    this.finish();
    this.dispatchEvent(new Event('field-done', { bubbles: true, composed: true }));
  }
}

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

export function remarkOn(reading: Reading | undefined, unit: Unit): Remark | undefined {
  if (!reading) return undefined;
  if ('error' in reading) return { level: 'error', text: reading.error };
  const text = `Read as ${unit === '' ? reading.value : formatQuantity(reading.value, unit, 9)}`;
  return reading.warning ? { level: 'warning', text: `${text}. ${reading.warning}` } : { level: 'quiet', text };
}
