import './symbol/symbol-editor.ts';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Id } from '../../schema/document/id.ts';
import { type OwnPart, ownType } from '../../schema/document/own-part.ts';
import { giveInside, setOwnPart, takeBehaviour, usesOf } from '../../schema/edits/own-parts.ts';
import type { PlacedPart } from '../../schema/layout/placed-part.ts';
import { spiceWord } from '../../schema/nets/names.ts';
import { ownDefinition } from '../../schema/own-parts/catalog.ts';
import type { PartDefinition } from '../../schema/parts/definition.ts';
import { starterCode } from '../../schema/simcode/starter.ts';
import { startPlacing } from '../commands/tools.ts';
import { pickFile } from '../open-file.ts';
import { tabs } from '../widgets/controls.ts';
import { field } from '../widgets/field.ts';
import { baseStyles } from '../widgets/styles.ts';
import { detailsForm, type WritePart } from './details-form.ts';
import { DialogPage } from './dialog-page.ts';
import { closeDialog, PART_TABS, type PartTab } from './dialogs.ts';
import { importModel } from './files.ts';
import { modelForm } from './model-form.ts';
import { modesText } from './symbol-picture.ts';

/** Everything about one own part. There is nothing to confirm: each change is an edit of the circuit, and can be undone. */
@customElement('ohm-part-editor')
export class PartEditor extends DialogPage {
  static override styles = [
    baseStyles,
    css`
      :host { display: grid; grid-template: auto min(480px, 60vh) auto / minmax(0, 1fr); gap: 12px; }
      .top.line { align-items: end; gap: 16px; }
      .top ohm-field { width: 220px; }
      footer.line { gap: 8px; }
      .behaviour { display: grid; grid-template: auto minmax(0, 1fr) / minmax(0, 1fr); gap: 8px; }
      .halves { display: grid; grid-template: minmax(0, 1fr) / repeat(2, minmax(0, 1fr)); gap: 24px; min-height: 0; }
      .halves > section { padding: 0 2px; overflow: auto; }
      .parameter { display: grid; grid-template-columns: repeat(4, minmax(0, 1fr)) auto; gap: 6px; align-items: start; }
      .parameter button { margin-top: 19px; }
      textarea { padding: 8px; border: 0; border-radius: 6px; background: var(--sunken); color: inherit; font: 12px/1.5 ui-monospace, monospace; resize: none; }
      .ways { display: grid; grid-template-columns: repeat(auto-fit, minmax(180px, 1fr)); gap: 12px; align-content: start; }
      .ways button { flex-direction: column; align-items: start; justify-content: start; min-height: 110px; padding: 14px; border-radius: 10px; text-align: left; }
    `,
  ];

  @property() own: Id = '';
  @property() tab: PartTab = 'Symbol';

  override render(): TemplateResult {
    const { editor, workspace } = this;
    const schematic = editor.schematic.value;
    const part = schematic.circuit.definitions.get(this.own);
    if (!part) return html`<p class="quiet">This part has been deleted.</p>`;
    const definition = ownDefinition(this.own, part);
    const uses = usesOf(schematic, this.own);
    const body = {
      Symbol: () => html`<ohm-symbol-editor .workspace=${workspace} .own=${this.own}></ohm-symbol-editor>`,
      Details: () => detailsForm(part, this.write),
      Behaviour: () => this.behaviour(part, definition),
    };
    return html`
      <div class="top line">
        ${field({ label: 'Name', value: part.name, commit: (name) => name.trim() && this.write({ name: name.trim() }) })}
        ${tabs('Sections of the part', PART_TABS, this.tab, (tab) => (this.tab = tab))}
      </div>
      ${body[this.tab]()}
      <footer class="line">
        <p class="quiet">${modesText(definition)}.${uses > 1 ? ` Changes apply to all ${uses} in this circuit.` : ''}</p>
        <p class="grow warning clip" role="status">${this.notice?.quiet ? '' : this.notice?.text}</p>
        <button class=${uses > 0 ? 'outlined' : 'primary'} @click=${() => closeDialog(workspace, () => startPlacing(workspace, definition.id))}>Place</button>
        <button class=${uses > 0 ? 'primary' : 'outlined'} @click=${() => closeDialog(workspace)}>Done</button>
      </footer>
    `;
  }

  private readonly write: WritePart = (fields) => this.editor.commit(() => setOwnPart(this.own, fields));

  private behaviour(part: OwnPart, definition: PartDefinition): TemplateResult {
    const headed = (title: string, body: unknown): TemplateResult => html`<div class="behaviour">
      <div class="line"><p class="grow quiet">${title}</p><button class="outlined" @click=${() => this.editor.commit((schematic) => takeBehaviour(schematic, this.own))}>Remove</button></div>
      ${body}
    </div>`;
    if (part.macro) return headed('A macro: it does what the circuit inside it does.', this.macroAdvice());
    if (part.model)
      return headed('A SPICE model, which is stored in this circuit.', modelForm(part.model, definition, this.write));
    if (part.simcode !== undefined)
      return headed('SimCode, whose pins are matched to the symbol’s by name.', this.codeAdvice());
    const way = (title: string, advice: string, choose: () => void): TemplateResult =>
      html`<button class="outlined" @click=${choose}><b>${title}</b><span class="quiet">${advice}</span></button>`;
    return html`<div class="ways">
      ${way('A circuit inside', 'Make it a macro. It starts with a connector for each pin.', () => this.editor.commit((schematic) => giveInside(schematic, this.own)))}
      ${way('A model from a file', 'Take a subcircuit or a model from a vendor’s .lib, .mod or .sub.', () => pickFile((file) => importModel(this.editor, file, this.own)))}
      ${way('SPICE text', 'Type or paste a subcircuit or a model.', () => this.startModel(definition))}
      ${way('SimCode', 'Describe a digital part in code. It runs in both modes.', () => this.write({ simcode: starterCode(definition) }))}
    </div>`;
  }

  /** One that is on the sheet in view. */
  private get placed(): PlacedPart | undefined {
    return [...this.editor.schematic.value.parts.values()].find(({ part }) => part.type === ownType(this.own));
  }

  private codeAdvice(): TemplateResult {
    const { placed, workspace } = this;
    if (!placed) return html`<p>Place one, and choose Open its SimCode in the inspector.</p>`;
    return html`<p><button class="outlined" @click=${() => closeDialog(workspace, () => (workspace.coded.value = placed.id))}>Open the code</button></p>`;
  }

  private macroAdvice(): TemplateResult {
    const { editor, workspace } = this;
    const { placed } = this;
    const { opened } = editor.schematic.value;
    return html`<div class="stack">
      <p>Inside it, a connector or a net label with a pin’s name is joined to that pin. Grounds, terminals and supply names reach in from outside.</p>
      ${placed ? html`<p><button class="outlined" @click=${() => closeDialog(workspace, () => editor.openMacro(placed.id))}>Open ${placed.name}</button></p>` : nothing}
      ${placed || opened?.macro === this.own ? nothing : html`<p>Place one, and double-click it to draw its inside.</p>`}
    </div>`;
  }

  private startModel({ name, symbol: { pins } }: PartDefinition): void {
    const nodes = pins.map((pin) => spiceWord(pin.name.replace('+', 'p').replace(/[-−]/, 'n')));
    const text = `.subckt ${spiceWord(name)} ${nodes.join(' ')}\n\n.ends\n`;
    this.write({ model: { text, name: spiceWord(name), pins: pins.map(({ id }) => id) } });
  }
}
