import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { PlacedPart } from '../../schema/layout/placed-part.ts';
import type { Workspace } from '../workspace.ts';

// Where the lazily loaded components go in the editor's own panels. They are defined by the time there is a session.

export function logicDock(workspace: Workspace): unknown {
  const session = workspace.logic.session.value;
  if (!session)
    return html`<p slot="end" class="quiet" style="place-self: center">${workspace.logic.failure.value ?? 'Starting…'}</p>`;
  return keyed(session, html`<ohm-logic-dock slot="end" .workspace=${workspace} .session=${session}></ohm-logic-dock>`);
}

export function logicControls(workspace: Workspace, parts: readonly PlacedPart[]): TemplateResult | typeof nothing {
  const session = workspace.logic.session.value;
  return session
    ? html`<ohm-part-controls .workspace=${workspace} .session=${session} .parts=${parts}></ohm-part-controls>`
    : nothing;
}
