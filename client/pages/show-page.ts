import { BOARD_PATH, CLASS_PATH } from '../../schema/exercises/role.ts';
import { mayEdit } from '../../schema/sync/protocol.ts';
import { preferences } from '../editor/preferences.ts';
import { openCircuit } from '../sync/connection.ts';
import { isEmbedded, type Link, linkAt } from '../sync/links.ts';
import type { FoundAccess } from '../sync/remembered-access.ts';
import { followTheme } from '../theme.ts';

/** Keeping the app for offline use downloads all of it, which should not slow the first sight of it. */
const OFFLINE_SET_UP_DELAY_MS = 2000;

interface Invitation {
  link: Link;
  access: Promise<FoundAccess>;
}

/** Someone who only looks at a demo is spared the download. */
let worksOffline = !isEmbedded();

async function circuitPage({ link, access }: Invitation): Promise<HTMLElement> {
  const opening = openCircuit(link.id, link.key, access);
  const screen = opening.then(({ role, awareness }): unknown => {
    // Said before the socket opens, so that the server knows who made the edits that waited here.
    awareness.setLocalState(mayEdit(role) ? { name: preferences.peek().name } : { viewer: true });
    worksOffline &&= mayEdit(role);
    return mayEdit(role) && import('./editor-screen.ts');
  });
  // The page shows a failure. This only keeps one that comes first from being logged as unhandled.
  screen.catch(() => {});
  const { CircuitPage } = await import('./circuit-page.ts');
  return Object.assign(new CircuitPage(), { link, opening, screen });
}

async function exercisePage(): Promise<HTMLElement | undefined> {
  const [classLink, boardLink] = [linkAt(location, CLASS_PATH), linkAt(location, BOARD_PATH)];
  if (classLink)
    return Object.assign(new (await import('../exercises/class-page.ts')).ClassPage(), { link: classLink });
  return boardLink && Object.assign(new (await import('../exercises/board-page.ts')).BoardPage(), { link: boardLink });
}

function keepForOffline(): void {
  // It fails while the server is out of reach, and the next page tries again.
  if (worksOffline) navigator.serviceWorker?.register('/sw.js').catch(() => {});
}

/** Shows what the address asks for. */
export async function showPage(invitation: Invitation | undefined): Promise<void> {
  followTheme();
  const linked = await (invitation ? circuitPage(invitation) : exercisePage());
  document.body.append(linked ?? new (await import('./home-page.ts')).HomePage());
  // Another link to the same circuit differs only in its fragment, for which browsers do not load the page again.
  if (linked) addEventListener('hashchange', () => location.reload());
  if (import.meta.env.PROD) setTimeout(keepForOffline, OFFLINE_SET_UP_DELAY_MS);
}
