import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // No test leaves this computer, and reading extra certificates slows the start of every Node process.
    env: { NODE_EXTRA_CA_CERTS: '' },
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/e2e/**', 'test/cluster/**', 'test/**/*.browser.test.ts'],
          // Importing the library and the simulator afresh would cost each file over a second.
          isolate: false,
          setupFiles: 'test/support/fresh-start.ts',
          restoreMocks: true,
          unstubGlobals: true,
          maxWorkers: 2,
          testTimeout: 60_000,
        },
      },
      {
        test: {
          name: 'e2e',
          include: ['test/e2e/**/*.test.ts'],
          isolate: false,
          maxWorkers: 2,
          testTimeout: 120_000,
          hookTimeout: 120_000,
          expect: { poll: { timeout: 20_000, interval: 100 } },
        },
      },
      {
        test: {
          name: 'cluster',
          include: ['test/cluster/**/*.test.ts'],
          fileParallelism: false,
          testTimeout: 600_000,
          hookTimeout: 120_000,
        },
      },
    ],
  },
});
