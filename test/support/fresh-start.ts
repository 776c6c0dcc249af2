// Unit test files share their imports, so each starts by undoing what another may have left in them.
import { DEFAULT_PREFERENCES, preferences } from '../../client/editor/preferences.ts';

preferences.value = DEFAULT_PREFERENCES;
