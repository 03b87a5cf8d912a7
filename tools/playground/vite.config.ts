import { defineConfig } from 'vite';
import { SOURCE_ALIASES } from '../../test/aliases';

export default defineConfig({
  root: import.meta.dirname,
  base: './',
  resolve: { alias: SOURCE_ALIASES },
  build: { target: 'es2022', assetsInlineLimit: 0, chunkSizeWarningLimit: 1000, modulePreload: false },
});
