import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { isTap } from '../../schema/document/items.ts';
import { renamePart } from '../../schema/edits/designate.ts';
import { setPartData } from '../../schema/edits/properties.ts';
import { nameBus, nameBusEntry } from '../../schema/edits/wires.ts';
import { centre } from '../../schema/geometry/box.ts';
import type { Point } from '../../schema/geometry/point.ts';
import type { LabelName } from '../../schema/layout/labels.ts';
import type { PlacedPart } from '../../schema/layout/placed-part.ts';
import { endOf } from '../../schema/layout/routed-wire.ts';
import type { TextEdit } from '../editor/editor.ts';
import { valueFields } from '../panels/value-fields.ts';
import { type FieldSpec, field } from '../widgets/field.ts';
import { baseStyles } from '../widgets/styles.ts';
import { WorkspaceElement } from '../widgets/workspace-element.ts';

const WIDTH_PX = 190;

/** Edits a part's label, or a bus's, where it stands on the sheet. */
@customElement('ohm-label-editor')
export class LabelEditor extends WorkspaceElement {
  static override styles = [baseStyles, css`div { position: absolute; width: ${WIDTH_PX}px; padding: 8px; }`];

  private focused: TextEdit | undefined;

  override render(): TemplateResult | typeof nothing {
    const target = this.target();
    if (!target?.fields.length) return nothing;
    const { viewport } = this.editor;
    const [x, y] = viewport.toScreen(target.at);
    const left = Math.max(4, Math.min(x - 2, viewport.size.value[0] - WIDTH_PX - 4));
    const top = Math.max(4, Math.min(y - 40, viewport.size.value[1] - 90 * target.fields.length));
    return html`<div class="floating stack" style="left: ${left}px; top: ${top}px" @field-done=${this.done} @focusout=${this.onFocusOut}>
      ${target.fields.map((spec) => field(spec))}
    </div>`;
  }

  override async updated(): Promise<void> {
    const edit = this.editor.textEdit.peek();
    if (edit === this.focused) return;
    this.focused = edit;
    await undefined;
    const first = this.query('ohm-field');
    first?.focus();
    // Some parts have nothing that fits in a label.
    if (edit?.on === 'label' && !first) this.workspace.focus('inspector');
  }

  private target(): { at: Point; fields: FieldSpec[] } | undefined {
    const { editor } = this;
    const edit = editor.textEdit.value;
    const item = edit && editor.schematic.value.item(edit.id);
    if (edit?.on === 'label' && item?.kind === 'part') {
      const label = item.labels.find(({ name }) => name === edit.label);
      return {
        at: label ? [label.box.minX, label.at[1]] : centre(item.body),
        fields: this.partFields(item, edit.label),
      };
    }
    if (edit?.on !== 'wire-label' || item?.kind !== 'wire') return undefined;
    const { end } = edit;
    const anchor = end && item.wire[end];
    const spec: FieldSpec =
      end && anchor && isTap(anchor)
        ? {
            label: 'Bus entry',
            value: anchor.entry ?? '',
            commit: (text) => editor.commit(() => nameBusEntry(item, end, text)),
          }
        : { label: 'Bus name', value: item.wire.name, commit: (text) => editor.commit(() => nameBus(item.id, text)) };
    return { at: endOf(item.path, end ?? 'from'), fields: [spec] };
  }

  private partFields(placed: PlacedPart, label: LabelName): FieldSpec[] {
    const { editor } = this;
    if (label === 'value') return valueFields(editor, [placed]);
    return label === 'designator'
      ? [
          {
            label: 'Designator',
            value: placed.name,
            commit: (text) => editor.commit((schematic) => renamePart(schematic, placed.id, text)),
          },
        ]
      : [
          {
            label: 'Description',
            value: placed.part.description,
            commit: (description) => editor.commit(() => setPartData([placed.id], { description })),
          },
        ];
  }

  private done(): void {
    this.editor.textEdit.value = undefined;
    this.workspace.focus('sheet');
  }

  private onFocusOut(event: FocusEvent): void {
    const staysInside = event.relatedTarget instanceof Node && this.renderRoot.contains(event.relatedTarget);
    if (!staysInside && this.editor.textEdit.peek() === this.focused) this.editor.textEdit.value = undefined;
  }
}
