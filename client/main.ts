import { BOARD_PATH, CLASS_PATH } from '../schema/exercises/role.ts';
import { mayEdit } from '../schema/sync/protocol.ts';
import { preferences } from './editor/preferences.ts';
import { startSpareWorker } from './simulation/workers.ts';
import { openCircuit } from './sync/connection.ts';
import { isEmbedded, linkAt } from './sync/links.ts';
import { followTheme } from './theme.ts';

/** Keeping the app for offline use downloads all of it, which should not slow the first sight of it. */
const OFFLINE_SET_UP_DELAY_MS = 2000;

followTheme();

const link = linkAt(location);
/** Someone who only looks at a demo is spared the download. */
let worksOffline = !isEmbedded();
if (link) {
  // The circuit is fetched while the editor's code loads.
  const opening = openCircuit(link.id, link.key);
  startSpareWorker();
  const screen = opening.then(({ role, awareness }): unknown => {
    // Said before the socket opens, so that the server knows who made the edits that waited here.
    awareness.setLocalState(mayEdit(role) ? { name: preferences.peek().name } : { viewer: true });
    worksOffline &&= mayEdit(role);
    return mayEdit(role) && import('./pages/editor-screen.ts');
  });
  // The page shows a failure. This only keeps one that comes first from being logged as unhandled.
  screen.catch(() => {});
  const { CircuitPage } = await import('./pages/circuit-page.ts');
  document.body.append(Object.assign(new CircuitPage(), { link, opening, screen }));
  // Another link to the same circuit differs only in its fragment, for which browsers do not load the page again.
  addEventListener('hashchange', () => location.reload());
} else if (linkAt(location, CLASS_PATH) ?? linkAt(location, BOARD_PATH)) {
  const classLink = linkAt(location, CLASS_PATH);
  const page = classLink
    ? new (await import('./exercises/class-page.ts')).ClassPage()
    : new (await import('./exercises/board-page.ts')).BoardPage();
  document.body.append(Object.assign(page, { link: classLink ?? linkAt(location, BOARD_PATH) }));
  addEventListener('hashchange', () => location.reload());
} else {
  const { HomePage } = await import('./pages/home-page.ts');
  document.body.append(new HomePage());
}

function keepForOffline(): void {
  // It fails while the server is out of reach, and the next page tries again.
  if (worksOffline) navigator.serviceWorker?.register('/sw.js').catch(() => {});
}

if (import.meta.env.PROD) setTimeout(keepForOffline, OFFLINE_SET_UP_DELAY_MS);
