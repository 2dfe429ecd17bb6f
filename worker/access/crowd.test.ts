import { expect, it } from 'vitest'
import { MINUTE } from '../../src/lib/time/instants.ts'
import { sharedIndex } from '../testing/index-under-test.ts'
import { allowanceOf, PICTURES, PREVIEWS } from './allowances.ts'

const shared = sharedIndex()
const PHONES = 1000
const xrpc = (method) => `/xrpc/community.calendar.${method}`
const EVENT_PAGE = '/p/did:web:host.test/e/fair'
const HANDLE = '/xrpc/com.atproto.identity.resolveHandle'

/** What one phone asks to open a link by a handle, sign in and answer, on a network whose feed has 15 pages. */
const ARRIVAL = [
  [EVENT_PAGE, 1, PREVIEWS],
  ['/img/did:web:host.test/none', 25, PICTURES],
  ['/api/config', 1],
  [HANDLE, 2],
  [xrpc('getChanges'), 15],
  [xrpc('getDiscreetRSVPs'), 2],
  ...['getEvents', 'getEvent', 'getProofs', 'getPeopleRSVPs', 'notifyOfUpdate'].map((method) => [xrpc(method), 1]),
]

let lastAddress = 0

/** Sending every request would take longer than the minute that they are counted in, so most are spent in bulk. */
async function fromOneAddress(work) {
  for (;;) {
    const address = `203.0.113.${++lastAddress}`
    const minute = () => Math.floor(Date.now() / MINUTE)
    const began = minute()
    const outcome = await work({
      spend: async ({ limit, purpose }, delta) =>
        (await (await shared.index.worker.bindings())[limit].limit({ key: `${purpose} ${address}`, delta })).success,
      ask: (path) => shared.index.fetch(path, { headers: { 'cf-connecting-ip': address } }),
    })
    // The local limiter starts afresh with each minute of the clock.
    if (minute() === began) return outcome
  }
}

it('lets a thousand new phones arrive from one address in a minute', async () => {
  const statuses = await fromOneAddress(async ({ spend, ask }) => {
    for (const [path, times, allowance = allowanceOf(path)] of ARRIVAL) await spend(allowance, (PHONES - 1) * times)
    const lastPhone = ARRIVAL.flatMap(([path, times]) => Array.from({ length: times }, () => ask(path)))
    return (await Promise.all(lastPhone)).map(({ status }) => status)
  })
  expect(statuses).toHaveLength(51)
  expect(statuses).not.toContain(429)
})

it.each([
  ['/api/config', 30_000, xrpc('listEvents')],
  [xrpc('listEvents'), 3000, '/api/config'],
])('refuses %s past %i, says how long to wait, and still serves %s', async (path, allowed, other) => {
  const [last, refused, unaffected] = await fromOneAddress(async ({ spend, ask }) => {
    await spend(allowanceOf(path), allowed - 1)
    return [await ask(path), await ask(path), await ask(other)]
  })
  expect([last.status, refused.status, unaffected.status]).toEqual([200, 429, 200])
  expect(refused.headers.get('retry-after')).toBe('60')
  expect(await refused.json()).toEqual({
    error: 'RateLimitExceeded',
    message: expect.stringContaining('Wait 60 seconds'),
  })
})

it('opens the app for a link even when the address has had all its previews', async () => {
  const response = await fromOneAddress(async ({ spend, ask }) => {
    await spend(PREVIEWS, 3000)
    return ask(EVENT_PAGE)
  })
  expect([response.status, await response.text()]).toEqual([200, expect.stringContaining('<script')])
})

it('counts an IPv6 network as one address', async () => {
  const from = async (address) =>
    (await shared.index.fetch('/api/config', { headers: { 'cf-connecting-ip': address } })).status
  const statuses = await fromOneAddress(async () => {
    const { CROWD_LIMIT } = await shared.index.worker.bindings()
    await CROWD_LIMIT.limit({ key: 'api 32.1.13.184.0.0.0.0', delta: 30_000 })
    return [await from('2001:db8::1'), await from('2001:db8::ffff'), await from('2001:db8:1::1')]
  })
  expect(statuses).toEqual([429, 429, 200])
})
