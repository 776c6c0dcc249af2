import { openCircuit } from './sync/connection.ts';
import { linkAt } from './sync/links.ts';
import { followTheme } from './theme.ts';

/** Keeping the app for offline use downloads all of it, which should not slow the first sight of it. */
const OFFLINE_SET_UP_DELAY_MS = 2000;

followTheme();

const link = linkAt(location);
if (link) {
  // The circuit is fetched while the editor's code loads.
  const opening = openCircuit(link.id, link.key);
  // The page shows a failure. This only keeps one that comes first from being logged as unhandled.
  opening.catch(() => {});
  const { CircuitPage } = await import('./pages/circuit-page.ts');
  document.body.append(Object.assign(new CircuitPage(), { link, opening }));
  // Another link to the same circuit differs only in its fragment, for which browsers do not load the page again.
  addEventListener('hashchange', () => location.reload());
} else {
  const { HomePage } = await import('./pages/home-page.ts');
  document.body.append(new HomePage());
}

if (import.meta.env.PROD) setTimeout(() => navigator.serviceWorker?.register('/sw.js'), OFFLINE_SET_UP_DELAY_MS);
