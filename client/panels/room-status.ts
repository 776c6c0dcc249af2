import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Check, CheckCheck, Hourglass, type IconNode, Minus, TriangleAlert } from 'lucide';
import { type Agreement, agreementOf } from '../simulation/agreement.ts';
import { ownName } from '../sync/presence.ts';
import { icon } from '../widgets/icon.ts';
import { baseStyles } from '../widgets/styles.ts';
import { WorkspaceElement } from '../widgets/workspace-element.ts';

const AGREEMENT_ICONS: Readonly<Record<Agreement['state'], IconNode>> = {
  none: Minus,
  alone: Check,
  waiting: Hourglass,
  agreed: CheckCheck,
  differs: TriangleAlert,
};
const MOST_AVATARS = 5;

const initialsOf = (name: string): string =>
  name
    .split(/\s+/)
    .slice(0, 2)
    .map((word) => [...word][0])
    .join('')
    .toUpperCase();

/** Who is here, and whether their results are the same as one's own. */
@customElement('ohm-room-status')
export class RoomStatus extends WorkspaceElement {
  static override styles = [
    baseStyles,
    css`
      :host { display: flex; align-items: center; gap: 10px; min-width: 0; }
      .chip { max-width: 220px; height: 24px; padding: 0 9px; border-radius: 12px; background: var(--sunken); color: var(--quiet); font-size: 12px; }
      .agreed { color: var(--good); }
      .differs { background: var(--error-wash); color: var(--error); }
      ul.line { gap: 0; padding-left: 5px; }
      .avatar, button.avatar:hover:enabled {
        display: grid; place-items: center; width: 28px; height: 28px; margin-left: -5px; padding: 0; border: 2px solid var(--surface); border-radius: 50%;
        background: var(--colour, var(--quiet)); color: var(--on-accent); font-size: 10.5px; font-weight: 600;
      }
      @media (max-width: 900px) { .chip span { display: none; } }
    `,
  ];

  override render(): TemplateResult {
    const { analog, logic, presence, dialog } = this.workspace;
    const peers = presence.peers.value;
    const live = (logic.session.value ?? this.workspace.live.session.value)?.peers;
    const { state, label, detail } = live?.agreement.value ?? agreementOf(analog.claim.value, peers);
    const avatars = peers.slice(0, MOST_AVATARS).map(({ name, colour, viewer }) => {
      const title = viewer ? `${name} (viewing)` : name;
      return html`<li class="avatar" style="--colour: var(--ink-peer-${colour})" title=${title} aria-label=${title}>${initialsOf(name)}</li>`;
    });
    return html`
      <div class="chip line ${state}" data-digest=${live?.digest.value ?? analog.claim.value?.digest ?? ''} title="${label}. ${detail}">
        ${icon(AGREEMENT_ICONS[state], 14)}<span class="clip">${analog.running.value ? 'Simulating…' : label}</span>
      </div>
      <ul class="line" aria-label="People here">
        ${avatars} ${peers.length > MOST_AVATARS ? html`<li class="avatar">+${peers.length - MOST_AVATARS}</li>` : nothing}
        <li><button class="avatar" style="--colour: var(--ink-peer-${presence.ownColour.value})" title="You are ${ownName()}. Click to change your name."  @click=${() => (dialog.value = 'preferences')}><span aria-hidden="true">${initialsOf(ownName())}</span><span class="unseen">Your name: ${ownName()}</span></button></li>
      </ul>
    `;
  }
}
