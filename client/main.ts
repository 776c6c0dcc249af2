// Small enough to run while the rest of the app is on its way, so that the server and the simulator get a head start.
import { startSpareWorker } from './simulation/workers.ts';
import { linkAt } from './sync/links.ts';
import { accessFor } from './sync/remembered-access.ts';

const link = linkAt(location);
const invitation = link && { link, access: accessFor(link) };
// The page shows a failure. This only keeps one that comes first from being logged as unhandled.
invitation?.access.catch(() => {});
if (link) startSpareWorker();

import('./pages/show-page.ts').then(({ showPage }) => showPage(invitation));
