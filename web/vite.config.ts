import { defineConfig } from "vite";
import { notePackages, writeLicenses } from "./vite.config.licenses.ts";

/** The library does nothing on import, so each bundle takes only what it calls. */
const treeshake = { moduleSideEffects: (id: string): boolean => !/^(?!.*node_modules).*[\\/]src[\\/].*\.ts$/.test(id) };

/** The library loads parts late so that the command starts sooner. That a bundle has them early is no fault. */
const checks = { pluginTimings: false, ineffectiveDynamicImport: false };

export default defineConfig({
  // Relative addresses let the page stand in any folder of any host.
  base: "./",
  plugins: [notePackages(), writeLicenses()],
  worker: { format: "es", plugins: () => [notePackages()], rolldownOptions: { treeshake, checks } },
  build: {
    outDir: "../dist/web",
    emptyOutDir: true,
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { treeshake, checks },
  },
});
