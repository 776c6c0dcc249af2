import { css } from 'lit';

export const baseStyles = css`
  *, *::before, *::after { box-sizing: border-box; }
  wa-dropdown:not(:defined) { display: contents; }
  wa-dropdown:not(:defined) > :not([slot='trigger']), [hidden] { display: none !important; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: -1px; }
  h2, h3, p, ul { margin: 0; }
  ul { padding: 0; list-style: none; }
  h2, h3, summary { font-size: 12px; font-weight: 600; }
  a { color: var(--accent); }
  svg.icon { flex: none; vertical-align: middle; }
  button, input, select { font: inherit; color: inherit; }
  button {
    display: inline-flex; align-items: center; justify-content: center; gap: 6px;
    min-height: 28px; padding: 0 8px; border: 0; border-radius: 6px; background: none; cursor: pointer;
  }
  button:hover:enabled { background: var(--hover); }
  button:disabled { opacity: 0.35; cursor: default; }
  button.square { width: 28px; padding: 0; }
  button[aria-pressed='true']:enabled, button[aria-selected='true']:enabled {
    background: var(--accent-wash); color: var(--accent);
  }
  button.primary, button.primary:hover:enabled {
    padding: 0 12px; background: var(--accent); color: var(--on-accent); font-weight: 600;
  }
  button.outlined { border: 1px solid var(--line); }
  button.row { width: 100%; justify-content: flex-start; text-align: left; }
  input:not([type='checkbox'], [type='color']), select {
    width: 100%; min-width: 0; height: 28px; padding: 0 8px;
    border: 1px solid transparent; border-radius: 6px; background: var(--sunken);
  }
  input[aria-invalid='true']:not([type='checkbox']) { border-color: var(--error); outline-color: var(--error); }
  input[type='checkbox'] { margin: 0; accent-color: var(--accent); }
  input::placeholder { color: var(--quiet); }
  label.check { display: flex; align-items: center; gap: 6px; min-height: 24px; }
  label.choice { display: grid; gap: 2px; }
  label.choice > span { color: var(--quiet); font-size: 12px; }
  summary { padding: 4px 0; cursor: pointer; }
  kbd { color: var(--quiet); font: inherit; font-size: 11px; white-space: nowrap; }
  .quiet { color: var(--quiet); }
  .error { color: var(--error); }
  .warning { color: var(--warning); }
  .clip { min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .grow { flex: 1; min-width: 0; }
  .line { display: flex; align-items: center; gap: 4px; }
  .stack { display: grid; grid-template-columns: minmax(0, 1fr); gap: 8px; align-content: start; }
  .pair { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 8px; align-items: start; }
  .floating { border-radius: 10px; background: var(--surface); box-shadow: var(--shadow); }
  .unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); white-space: nowrap; }
`;
