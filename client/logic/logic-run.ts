// All that a logic run adds to the page.
import './logic-dock.ts';
import './part-controls.ts';
import './transport.ts';

export { LogicSession } from './session.ts';
