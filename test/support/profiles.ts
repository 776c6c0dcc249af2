import { setTimeout as delay } from 'node:timers/promises';
import type { Browser, BrowserContext, Page } from 'playwright-core';

const ASSET_DELAY_MS = Number(process.env.ASSET_DELAY_MS ?? 0);

const USUAL = {
  viewport: { width: 1440, height: 900 },
  permissions: ['clipboard-read', 'clipboard-write'],
  // Else every new profile would download the whole app, to have it offline.
  serviceWorkers: 'block',
} as const;

/**
 * Lends each person a browser context of their own. Those with the usual options are wiped and lent again, which
 * spares a third of the cost of opening the app: an idle page keeps the process that has compiled its code.
 */
export class Profiles {
  private readonly idlePages = new Map<BrowserContext, Page>();
  private readonly lent = new Set<BrowserContext>();

  constructor(
    private readonly browser: Browser,
    private readonly origin: string,
  ) {}

  async newPage(options = {}) {
    const context = Object.keys(options).length > 0 ? await this.create(options) : await this.usual();
    this.lent.add(context);
    return context.newPage();
  }

  async takeBack() {
    await Promise.all(Array.from(this.lent, (context) => this.wipe(context)));
    this.lent.clear();
  }

  private async create(options = {}) {
    const context = await this.browser.newContext({ ...USUAL, ...options });
    // A service worker fetches every file in turn, which would take minutes.
    if (ASSET_DELAY_MS > 0 && !('serviceWorkers' in options))
      await context.route('**/assets/*', (route) => delay(ASSET_DELAY_MS).then(() => route.fallback()));
    return context;
  }

  private async usual() {
    const free = [...this.idlePages.keys()].find((context) => !this.lent.has(context));
    const context = free ?? (await this.create());
    this.lent.add(context);
    if (free) return free;
    const idle = await context.newPage();
    await idle.goto(`${this.origin}/healthz`);
    this.idlePages.set(context, idle);
    return context;
  }

  private async wipe(context: BrowserContext) {
    const idle = this.idlePages.get(context);
    if (!idle) return context.close();
    await Promise.all(context.pages().map((page) => page === idle || page.close()));
    await context.setOffline(false);
    const session = await context.newCDPSession(idle);
    await session.send('Storage.clearDataForOrigin', { origin: this.origin, storageTypes: 'local_storage,indexeddb' });
    await session.detach();
  }
}
