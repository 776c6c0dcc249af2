import { linkAt } from './sync/links.ts';
import { followTheme } from './theme.ts';

followTheme();

const link = linkAt(location);
if (link) {
  const { CircuitPage } = await import('./pages/circuit-page.ts');
  document.body.append(Object.assign(new CircuitPage(), { link }));
  // Another link to the same circuit differs only in its fragment, for which browsers do not load the page again.
  addEventListener('hashchange', () => location.reload());
} else {
  const { HomePage } = await import('./pages/home-page.ts');
  document.body.append(new HomePage());
}
