import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Download, Trash2 } from 'lucide';
import type { Circuit } from '../../schema/document/circuit.ts';
import type { Id } from '../../schema/document/id.ts';
import { ownType } from '../../schema/document/own-part.ts';
import { deleteOwnPart, usesOf } from '../../schema/edits/own-parts.ts';
import { ownDefinition } from '../../schema/own-parts/catalog.ts';
import { byName } from '../editor/by-name.ts';
import { pickFile, saveFile } from '../open-file.ts';
import { icon } from '../widgets/icon.ts';
import { baseStyles } from '../widgets/styles.ts';
import { placePart } from './commands.ts';
import { DialogPage } from './dialog-page.ts';
import { closeDialog, editPart } from './dialogs.ts';
import { importParts } from './files.ts';
import { bringIn, forgetPart, keepPart, myParts, myPartsFile } from './my-parts.ts';
import { symbolPicture } from './symbol-picture.ts';

/** The own parts of this circuit, beside those that the browser keeps for all circuits. */
@customElement('ohm-parts-manager')
export class PartsManager extends DialogPage {
  static override styles = [
    baseStyles,
    css`
      :host { display: grid; gap: 16px; }
      header.line { min-height: 30px; border-bottom: 1px solid var(--line); }
      li.line { gap: 6px; min-height: 50px; }
      li .grow > * { display: block; }
      .picture { flex: none; width: 56px; height: 40px; margin-right: 4px; }
      section > p { padding-top: 10px; }
      [role='status'] { min-height: 1.4em; }
    `,
  ];

  override render(): TemplateResult {
    const { editor, workspace } = this;
    const schematic = editor.schematic.value;
    const mine = myParts.value;
    const here = this.rows(schematic.circuit, (id, name) => {
      const uses = usesOf(schematic, id);
      return html`
        <button @click=${() => editPart(workspace, id)}>Edit</button>
        <button @click=${() => keepPart(editor, id)}>${mine.definitions.has(id) ? 'Update in My parts' : 'Keep in My parts'}</button>
        <button class="square" aria-label="Delete ${name}" title=${uses > 0 ? `Placed ${uses} time(s)` : 'Delete'} ?disabled=${uses > 0} @click=${() => editor.commit((now) => deleteOwnPart(now, id))}>${icon(Trash2)}</button>
      `;
    });
    const kept = this.rows(
      mine,
      (id, name) => html`
        ${schematic.circuit.definitions.has(id) ? html`<button title="Put this version in place of the circuit’s" @click=${() => bringIn(editor, id, true).then(() => editor.tell(`The circuit now has your ${name}.`))}>Use this version</button>` : nothing}
        <button @click=${() => closeDialog(workspace, () => placePart(workspace, ownType(id)))}>Place</button>
        <button class="square" aria-label="Export ${name}" title="Export" @click=${() => saveFile(myPartsFile(id), name, '.ohm')}>${icon(Download)}</button>
        <button class="square" aria-label="Remove ${name} from My parts" title="Remove" @click=${() => confirm(`Remove ${name} from My parts?`) && forgetPart(editor, id)}>${icon(Trash2)}</button>
      `,
    );
    return html`
      <section aria-label="In this circuit">
        <header class="line"><h3>In this circuit</h3></header>
        ${here ?? html`<p class="quiet">None yet. Make a macro of a selection, draw a symbol, or drop a vendor’s model file on the sheet.</p>`}
      </section>
      <section aria-label="Kept in this browser">
        <header class="line">
          <h3 class="grow">Kept in this browser</h3>
          <button @click=${() => pickFile((file) => importParts(editor, file))}>Import…</button>
          <button ?disabled=${!kept} @click=${() => saveFile(myPartsFile(), 'My parts', '.ohm')}>Export all</button>
        </header>
        ${kept ?? html`<p class="quiet">Parts that you keep are offered in every circuit that you edit here.</p>`}
      </section>
      <p class="quiet" role="status">${this.notice?.text}</p>
    `;
  }

  private rows(
    { definitions }: Circuit,
    actions: (id: Id, name: string) => TemplateResult,
  ): TemplateResult | undefined {
    const parts = byName(
      Array.from(definitions, ([id, part]) => ({ id, name: part.name, definition: ownDefinition(id, part) })),
    );
    const rows = parts.map(
      ({ id, definition }) => html`<li class="line">
        ${symbolPicture(definition)}
        <span class="grow"><b class="clip">${definition.name}</b><span class="quiet clip">${definition.description}</span></span>
        ${actions(id, definition.name)}
      </li>`,
    );
    return rows.length > 0 ? html`<ul>${rows}</ul>` : undefined;
  }
}
