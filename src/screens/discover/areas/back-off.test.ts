import { expect, test } from 'vitest'
import { XrpcError } from '../../../atproto/xrpc.ts'
import { fetchWithBackOff } from './back-off.ts'

const TILES = Array.from({ length: 20 }, (_, i) => i)
const busy = (retryAfter?) => new XrpcError(429, undefined, undefined, retryAfter)

/** `refusalOf` is given the tile and how many waits there have been. */
async function download(refusalOf) {
  const seen = { fetched: [], waits: [], requests: 0, mostAtOnce: 0 }
  let atOnce = 0
  const fetchOne = async (tile) => {
    seen.requests++
    seen.mostAtOnce = Math.max(seen.mostAtOnce, ++atOnce)
    await new Promise(setImmediate)
    atOnce--
    const refusal = refusalOf(tile, seen.waits.length)
    if (refusal) throw refusal
    seen.fetched.push(tile)
  }
  const wait = async (duration) => {
    expect(atOnce).toBe(0)
    seen.waits.push(duration / 1000)
  }
  const error = await fetchWithBackOff(TILES, fetchOne, { signal: new AbortController().signal, wait })
  return { ...seen, error, fetched: seen.fetched.toSorted((a, b) => a - b) }
}

test('takes three at a time, waits as long as a 429 asks, and then gets the rest', async () => {
  const outcome = await download((tile, waits) => tile >= 6 && waits < 3 && busy(waits ? undefined : 30_000))
  expect(outcome).toMatchObject({ fetched: TILES, mostAtOnce: 3, waits: [30, 4, 8] })
})

test('goes on without a tile that always fails', async () => {
  const outcome = await download((tile) => tile === 5 && new XrpcError(500))
  expect(outcome).toMatchObject({ fetched: TILES.filter((tile) => tile !== 5), error: { status: 500 } })
})

test.each([
  ['keeps refusing', busy(), [2, 4, 8, 16], 15],
  ['refuses with no CORS headers', new TypeError('Failed to fetch'), [2, 4, 8, 16], 15],
  ['asks for an hour', busy(3_600_000), [], 3],
])('leaves alone a provider that %s', async (_, error, waits, requests) => {
  expect(await download(() => error)).toMatchObject({ fetched: [], error, waits, requests })
})
