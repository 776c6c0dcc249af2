import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig, normalizePath } from 'vite';
import { compression } from 'vite-plugin-compression2';
import { VitePWA } from 'vite-plugin-pwa';
import { preloadCircuitChunks, viewerChunks } from './chunks.ts';
import { precomputed } from './precomputed.ts';

const root = normalizePath(dirname(fileURLToPath(import.meta.url)));
const relay = '127.0.0.1:4700';

export default defineConfig({
  root,
  logLevel: 'warn',
  build: {
    outDir: '../dist/client',
    emptyOutDir: true,
    target: 'es2023',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 900,
    rolldownOptions: {
      // jsPDF would load these to draw HTML and SVG, which it is never asked to.
      external: ['canvg', 'dompurify', 'html2canvas'],
      output: {
        codeSplitting: {
          includeDependenciesRecursively: false,
          groups: [{ debugName: 'viewer', name: viewerChunks(dirname(root)) }],
        },
      },
    },
  },
  worker: { format: 'es' },
  server: {
    host: '127.0.0.1',
    proxy: {
      '/api': `http://${relay}`,
      '^/sync/[^.]+$': { target: `ws://${relay}`, ws: true },
    },
  },
  plugins: [
    precomputed(/\/libraries\/[\w-]+-index\.ts$/),
    preloadCircuitChunks(),
    compression({ algorithms: ['gzip'], include: /\.(js|css|wasm)$/ }),
    VitePWA({
      injectRegister: false,
      manifest: {
        name: 'Ohmroom',
        short_name: 'Ohmroom',
        theme_color: '#1f63d6',
        icons: [{ src: '/icon.svg', sizes: 'any', type: 'image/svg+xml' }],
      },
      workbox: {
        globPatterns: ['**/*.{html,js,css,wasm,svg}'],
        navigateFallbackAllowlist: [/^\/(\?|$)/, /^\/c\//],
        clientsClaim: true,
        skipWaiting: true,
      },
    }),
  ],
});
