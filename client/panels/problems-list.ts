import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { CircleDashed, CircleX, TriangleAlert } from 'lucide';
import type { CircuitProblem } from '../../schema/nets/problem.ts';
import { icon } from '../widgets/icon.ts';
import { baseStyles } from '../widgets/styles.ts';
import { WorkspaceElement } from '../widgets/workspace-element.ts';

const ICONS = { error: CircleX, warning: TriangleAlert, unfinished: CircleDashed };
const PAGE = 50;

@customElement('ohm-problems-list')
export class ProblemsList extends WorkspaceElement {
  static override styles = [
    baseStyles,
    css`
      :host { display: block; padding: 10px 6px; overflow: auto; }
      h2, p { padding: 0 6px 4px; }
      button.row { align-items: flex-start; padding: 5px 6px; font-size: 12px; overflow-wrap: anywhere; }
      .unfinished { color: var(--quiet); }
    `,
  ];

  @state() private most = PAGE;

  override render(): TemplateResult {
    const problems = this.workspace.problems.value;
    const more = problems.length - this.most;
    return html`<section aria-label="Problems">
      <h2>Problems ${problems.length > 0 ? html`<span class="quiet">${problems.length}</span>` : nothing}</h2>
      ${problems.length === 0 ? html`<p class="quiet">${this.workspace.awaitsFirstDrawing.value ? 'Checking…' : 'None found.'}</p>` : nothing}
      <ul>${problems.slice(0, this.most).map((problem) => this.row(problem))}</ul>
      ${more > 0 ? html`<button class="row quiet" @click=${() => (this.most += PAGE)}>Show more (${more})</button>` : nothing}
    </section>`;
  }

  private row(problem: CircuitProblem): TemplateResult {
    const { severity, message } = problem;
    return html`<li><button class="row" @click=${() => this.show(problem)}>
      <span class=${severity} role="img" aria-label=${severity}>${icon(ICONS[severity], 14)}</span><span>${message}</span>
    </button></li>`;
  }

  private show({ items, at }: CircuitProblem): void {
    const { viewport } = this.editor;
    this.editor.select(items);
    if (at) viewport.centreOn(at, Math.max(viewport.zoom, 1));
  }
}
