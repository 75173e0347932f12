import { defineConfig } from "astro/config";

// Nothing is inlined, so that the Content-Security-Policy in public/_headers can forbid inline code.
export default defineConfig({
  outDir: "../dist/site",
  cacheDir: "../node_modules/.astro",
  build: { inlineStylesheets: "never" },
  markdown: { syntaxHighlight: false },
  devToolbar: { enabled: false },
  vite: { build: { assetsInlineLimit: 0 }, cacheDir: "../node_modules/.vite/site" },
});
