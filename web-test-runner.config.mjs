import { fileURLToPath } from 'node:url';
import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner-chrome';
import { puppeteerOptions } from './test/support/chromium.mjs';

export default {
  files: 'test/**/*.browser.test.ts',
  // The runner listens on every interface when given 'localhost' or '127.0.0.1'; this spelling binds loopback.
  hostname: '127.1',
  nodeResolve: { browser: true, exportConditions: ['browser'] },
  // Pages in the background get no animation frames or focus.
  concurrency: 1,
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  browsers: [chromeLauncher({ launchOptions: await puppeteerOptions() })],
  plugins: [
    esbuildPlugin({
      ts: true,
      json: true,
      target: 'es2022',
      tsconfig: fileURLToPath(new URL('tsconfig.json', import.meta.url)),
    }),
  ],
  testFramework: { config: { timeout: 20_000 } },
};
