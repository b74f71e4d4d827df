import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// These tests build, pack and install a copy of the checkout. They need the npm registry, so `npm test` leaves them out.
export default defineConfig({
  root: fileURLToPath(new URL('.', import.meta.url)),
  cacheDir: '../../node_modules/.vite',
  test: { globalSetup: ['prepare.ts'], maxWorkers: 2, testTimeout: 900_000, hookTimeout: 900_000 },
});
