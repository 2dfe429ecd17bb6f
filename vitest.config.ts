import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'app', include: ['{src,locales}/**/*.test.ts'], setupFiles: ['fake-indexeddb/auto'] },
      },
      // These stub no globals and leave nothing running, so they share a process, which loads the PDS's code once.
      { extends: true, test: { name: 'servers', include: ['{worker,tools}/**/*.test.ts'], isolate: false } },
    ],
    // The default leaves a core idle, which on two is half. Each file has its own servers, ports and data.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Tests of faults make the servers complain.
    silent: 'passed-only',
    // Many tests start a real PDS or workerd. These limits only catch a hang.
    testTimeout: 120_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000 } },
  },
})
