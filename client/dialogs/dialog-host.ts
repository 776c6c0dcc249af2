import '@awesome.me/webawesome/dist/components/dialog/dialog.js';
import '../sharing/share-panel.ts';
import './palette.ts';
import type WaDialog from '@awesome.me/webawesome/dist/components/dialog/dialog.js';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { closeDialog, offeredFile, PART_DIALOGS } from '../parts/dialogs.ts';
import { baseStyles } from '../widgets/styles.ts';
import { WorkspaceElement } from '../widgets/workspace-element.ts';
import type { DialogName, Workspace } from '../workspace.ts';
import { preferencesForm } from './preferences.ts';
import { shortcutSheet } from './shortcuts.ts';

interface Dialog {
  title: string;
  widthPx: number;
  body(workspace: Workspace): TemplateResult;
}

const DIALOGS: Readonly<Record<DialogName, Dialog>> = {
  ...PART_DIALOGS,
  commands: {
    title: 'Commands',
    widthPx: 560,
    body: (workspace) => html`<ohm-palette .workspace=${workspace}></ohm-palette>`,
  },
  find: {
    title: 'Find in circuit',
    widthPx: 560,
    body: (workspace) => html`<ohm-palette mode="find" .workspace=${workspace}></ohm-palette>`,
  },
  shortcuts: { title: 'Shortcuts and hotkeys', widthPx: 920, body: shortcutSheet },
  preferences: { title: 'Preferences', widthPx: 460, body: preferencesForm },
  share: {
    title: 'Share',
    widthPx: 560,
    body: (workspace) => html`<ohm-share-panel .workspace=${workspace}></ohm-share-panel>`,
  },
};

@customElement('ohm-dialog-host')
export class DialogHost extends WorkspaceElement {
  static override styles = [
    baseStyles,
    css`
      wa-dialog { --spacing: 16px; --show-duration: 0s; --hide-duration: 0s; }
      wa-dialog::part(body), wa-dialog::part(dialog) { outline: none; }
      h3 { margin: 6px 0 4px; }
      h3 span { margin-left: 4px; font-weight: 400; }
      .columns { columns: 250px; column-gap: 28px; }
      .columns > * { break-inside: avoid; }
      .columns section { padding-bottom: 8px; }
      .columns .line { min-height: 24px; }
      .columns input.hotkey { width: 34px; height: 22px; padding: 0; text-align: center; }
      .swatches { display: grid; grid-template-columns: repeat(3, 1fr); gap: 4px; }
      input[type='color'] { width: 28px; height: 24px; padding: 0; border: 0; background: none; }
    `,
  ];

  override firstUpdated(): void {
    this.watch(() => {
      if (offeredFile.value) this.workspace.dialog.value = 'model-import';
    });
  }

  override render(): unknown {
    const name = this.workspace.dialog.value;
    if (!name) return nothing;
    const { title, widthPx, body } = DIALOGS[name];
    return keyed(
      name,
      html`<wa-dialog open light-dismiss label=${title} style="--width: ${widthPx}px" @wa-hide=${this.closed}>${body(this.workspace)}</wa-dialog>`,
    );
  }

  override async updated(): Promise<void> {
    await this.query<WaDialog>('wa-dialog')?.updateComplete;
    this.query('ohm-palette')?.focus();
  }

  private closed(): void {
    closeDialog(this.workspace);
  }
}
