import { afterEach, expect, test, vi } from 'vitest'
import { XrpcError } from '../atproto/xrpc.ts'
import { Job } from './job.ts'

afterEach(() => vi.useRealTimers())

test('work that a server refuses as too much runs again by itself, once the wait is over', async () => {
  vi.useFakeTimers()
  const refusal = new XrpcError(429, 'RateLimitExceeded', 'Wait', 60_000)
  const work = vi.fn<() => Promise<number>>(async () => Infinity).mockRejectedValueOnce(new AggregateError([refusal]))
  new Job('catch up', work, 1000).request()
  await vi.advanceTimersByTimeAsync(59_999)
  expect(work).toHaveBeenCalledTimes(1)
  await vi.advanceTimersByTimeAsync(10_001)
  expect(work).toHaveBeenCalledTimes(2)
})
