import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { pause } from '../../lib/time/pause.ts'
import { PATIENCE } from '../signatures/patience.ts'
import { LookUp } from './look-up.ts'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

/** How long a guest is kept waiting, on the pretend clock. */
async function waitFor(lookUp) {
  const start = Date.now()
  let waited
  void lookUp.briefly().then(() => (waited = Date.now() - start))
  await vi.advanceTimersByTimeAsync(PATIENCE)
  return waited
}

test('a scan asks unless the answer is fresh', async () => {
  const ask = vi.fn<() => Promise<void>>(() => pause(200))
  const lookUp = new LookUp('ask', ask, PATIENCE + 1, () => Date.now())
  expect([await waitFor(lookUp), await waitFor(lookUp), await waitFor(lookUp)]).toEqual([200, 0, 200])
  expect(ask).toHaveBeenCalledTimes(2)
})

test('a dead signal holds up one guest, and is waited for again once it has answered', async () => {
  const ask = vi.fn<() => Promise<void>>(() =>
    pause(20_000).then(() => Promise.reject(new DOMException('', 'TimeoutError'))),
  )
  const lookUp = new LookUp('ask', ask, 0, () => Date.now())
  expect([await waitFor(lookUp), await waitFor(lookUp)]).toEqual([PATIENCE, 0])
  await vi.advanceTimersByTimeAsync(20_000)
  ask.mockImplementation(() => pause(200))
  expect([await waitFor(lookUp), await waitFor(lookUp)]).toEqual([0, 200])
})
