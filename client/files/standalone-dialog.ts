import '@awesome.me/webawesome/dist/components/dialog/dialog.js';
import { SignalWatcher } from '@lit-labs/preact-signals';
import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { TriangleAlert } from 'lucide';
import { icon } from '../widgets/icon.ts';

export const dialogStyles = css`
  wa-dialog { --spacing: 16px; --show-duration: 0s; --hide-duration: 0s; }
  wa-dialog::part(body), wa-dialog::part(dialog) { outline: none; }
  .warnings { max-height: 130px; padding: 6px 10px; overflow: auto; border-radius: 8px; background: var(--warning-wash); }
  .warnings li { display: flex; gap: 8px; padding: 2px 0; overflow-wrap: anywhere; }
  .warnings svg { margin-top: 2px; color: var(--warning); }
  footer.line { flex-wrap: wrap; justify-content: flex-end; gap: 8px; }
`;

export function warningList(label: string, warnings: readonly string[]): TemplateResult | typeof nothing {
  if (warnings.length === 0) return nothing;
  return html`<ul class="warnings" aria-label=${label} tabindex="0">${warnings.map((text) => html`<li>${icon(TriangleAlert, 14)}<span>${text}</span></li>`)}</ul>`;
}

/** A dialog that is loaded when it is wanted, lies over any page, and leaves the page when it closes. */
export class StandaloneDialog extends SignalWatcher(LitElement) {
  onClose: () => void = () => {};

  show(): void {
    document.querySelector(this.localName)?.remove();
    document.body.append(this);
  }

  protected close(): void {
    this.remove();
    this.onClose();
  }

  protected frame(title: string, widthPx: number, body: TemplateResult): TemplateResult {
    return html`<wa-dialog open light-dismiss label=${title} style="--width: ${widthPx}px" @wa-hide=${this.close}>${body}</wa-dialog>`;
  }
}
