// All that a live analog run adds to the page.
import './live-dock.ts';
import './transport.ts';

export { LiveSession } from './session.ts';
