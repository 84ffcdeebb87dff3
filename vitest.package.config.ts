import { defineConfig } from 'vitest/config';
import base from './vitest.config.ts';

export default defineConfig({
  // Installing takes as long as the registry does.
  test: { ...base.test, include: ['test/package/**/*.test.ts'], exclude: [], hookTimeout: 300_000 },
});
