import { afterEach, expect, test, vi } from 'vitest'
import { isBusy, waitAfter } from './busy.ts'

const refusal = (status, retryAfter?) => Object.assign(new Error('No'), { status, retryAfter })

afterEach(() => vi.restoreAllMocks())

test('a refusal is found among other failures and behind them, and the longest wait counts', () => {
  vi.spyOn(Math, 'random').mockReturnValue(0)
  const behind = new Error('Failed', { cause: refusal(429, 40_000) })
  expect(waitAfter(new AggregateError([new TypeError('fetch failed'), refusal(429, 5000), behind]))).toBe(40_000)
  expect([waitAfter(refusal(429)), waitAfter(refusal(429, 1e12))]).toEqual([60_000, 300_000])
  expect([refusal(503, 5000), new AggregateError([]), 'no', null].map(isBusy)).toEqual([false, false, false, false])
})

test('phones that were told the same time come back at different ones, and never early', () => {
  const waits = Array.from({ length: 100 }, () => waitAfter(refusal(429, 60_000)))
  expect(Math.min(...waits)).toBeGreaterThanOrEqual(60_000)
  expect(new Set(waits).size).toBeGreaterThan(50)
})
