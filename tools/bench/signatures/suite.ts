import { join } from 'node:path'
import type { Browser } from '@playwright/test'
import { build } from 'vite'
import type { timeChecks } from './in-page.ts'

const ROUNDS = 7
const CHECKS = 200

async function bundle(): Promise<string> {
  const lib = { entry: join(import.meta.dirname, 'in-page.ts'), name: 'bench', formats: ['iife' as const] }
  const result = await build({ configFile: false, publicDir: false, logLevel: 'error', build: { write: false, lib } })
  const [first] = [result].flat()
  if (!first || !('output' in first)) throw new Error('Vite built nothing')
  return first.output[0].code
}

async function measure(browser: Browser, script: string): ReturnType<typeof timeChecks> {
  const page = await browser.newPage()
  // WebCrypto needs a secure context, which about:blank is not.
  await page.route('**', (route) => route.fulfill({ contentType: 'text/html', body: '<title>Benchmark</title>' }))
  await page.goto('http://localhost')
  await page.addScriptTag({ content: script })
  return page.evaluate(`bench.timeChecks(${ROUNDS}, ${CHECKS})`)
}

/** P-256 checks by the app's code and by `@atproto/crypto`, taking turns in one Chromium page. */
export async function benchmarkSignatures(browser: Browser) {
  const times = await measure(browser, await bundle())
  const muster = Math.min(...times.muster) / CHECKS
  const reference = Math.min(...times.reference) / CHECKS
  return [
    {
      name: 'P-256 checks against @atproto/crypto',
      value: reference / muster,
      unit: '×',
      atLeast: 5,
      detail: `${muster.toFixed(2)} ms against ${reference.toFixed(2)} ms a check; each one's best of ${ROUNDS} rounds of ${CHECKS}`,
    },
  ]
}
