import { css, html, nothing, type TemplateResult } from 'lit';

export const adviceStyles = css`
  .advice { place-self: center; justify-items: center; padding: 0 16px 12px; text-align: center; }
`;

/** What to do next, where there is nothing to show. */
export function advice(text: string, action?: readonly [label: string, run: () => void]): TemplateResult {
  return html`<div class="advice stack"><p class="quiet">${text}</p>${action ? html`<button class="outlined" @click=${action[1]}>${action[0]}</button>` : nothing}</div>`;
}
