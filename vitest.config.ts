import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{src,worker,tools,locales}/**/*.test.ts'],
    // Tests of faults make the servers complain.
    silent: 'passed-only',
    // Many tests start a real PDS or workerd. These limits only catch a hang.
    testTimeout: 120_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000 } },
  },
})
