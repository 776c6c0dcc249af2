import type { Editor } from '../editor/editor.ts';
import { WorkspaceElement } from '../widgets/workspace-element.ts';

type Notice = Editor['notice']['value'];

/** A page of a dialog. It covers the sheet, and so shows the editor's notices itself. */
export class DialogPage extends WorkspaceElement {
  private noticeAtFirst: Notice | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.noticeAtFirst = this.editor.notice.peek();
  }

  /** The latest since the page opened. */
  protected get notice(): Notice | undefined {
    const notice = this.editor.notice.value;
    return notice === this.noticeAtFirst ? undefined : notice;
  }
}
