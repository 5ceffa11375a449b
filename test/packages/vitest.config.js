import { defineConfig } from "vitest/config";

// Apart from `npm test`, because these install from the registry and need git and Chromium.
export default defineConfig({
  test: { include: ["test/packages/*.test.js"], testTimeout: 600_000, hookTimeout: 600_000 },
});
