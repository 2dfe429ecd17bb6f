import { describe, expect, it } from 'vitest'
import { Subscription } from './subscription.ts'

const CURSOR = 1_800_000_000_000_000

class FakeSocket extends EventTarget {
  isClosed = false

  close() {
    this.isClosed = true
  }

  say(timeUs, padding = '', seq?) {
    const data = JSON.stringify({ did: 'did:plc:a', time_us: timeUs, cursor: seq, kind: 'identity', padding })
    this.dispatchEvent(new MessageEvent('message', { data }))
  }
}

function setUp(at?) {
  const world = { now: 0, attempts: [], socket: undefined }
  const subscription = new Subscription({
    endpoints: ['a', 'b'].map((host) => ({ url: `wss://${host}.example/subscribe`, version: 1 })),
    idleLimit: 60_000,
    now: () => world.now,
    onChange() {},
    open(url) {
      const { hostname, searchParams } = new URL(url)
      const cursor = Number(searchParams.get('cursor'))
      world.attempts.push([world.now, hostname[0], cursor < 1e15 ? `#${cursor}` : cursor - CURSOR])
      world.socket = new FakeSocket()
      return world.socket
    },
  })
  const atDeadline = () => {
    world.now = subscription.deadline
    subscription.maintain({ timeUs: CURSOR, at })
  }
  atDeadline()
  return { world, subscription, atDeadline }
}

it('pauses for longer after each round of hosts that only replay and hang up', () => {
  const { world, subscription, atDeadline } = setUp()
  for (let failures = 0; failures < 6; failures++) {
    world.socket.say(CURSOR - 1)
    world.socket.dispatchEvent(new Event('close'))
    subscription.take()
    atDeadline()
  }
  expect(world.attempts.map(([time, host]) => host + time)).toEqual([
    'a0',
    'b0',
    'a1000',
    'b1000',
    'a3000',
    'b3000',
    'a7000',
  ])
})

it('gives up on a host that never completes the handshake, and ignores it afterwards', () => {
  const { world, subscription, atDeadline } = setUp()
  const hung = world.socket
  atDeadline()
  hung.say(CURSOR + 1)
  expect([hung.isClosed, world.attempts.at(-1), subscription.take()]).toEqual([true, [10_000, 'b', -5_000_000], []])
})

it.each([
  ['messages', '', 2000],
  ['characters', 'x'.repeat(1_000_000), 4],
])('stops reading at its bound on %s, and goes on from there once emptied', (_, padding, held) => {
  const { world, subscription, atDeadline } = setUp()
  for (let i = 1; i <= held + 2; i++) world.socket.say(CURSOR + i, padding)
  atDeadline()
  expect([world.socket.isClosed, world.attempts.length, subscription.take().length]).toEqual([true, 1, held])

  atDeadline()
  expect(world.attempts.at(-1)).toEqual([0, 'a', held - 5_000_000])
  for (let i = 1; i <= held + 1; i++) world.socket.say(CURSOR + i)
  expect(subscription.take().map(({ timeUs }) => timeUs - CURSOR)).toEqual([held, held + 1])
})

it.each([
  ['with a time', CURSOR + 1],
  ['with none', undefined],
])('gets past a single frame %s that is longer than the buffer', (_, timeUs) => {
  const { world, subscription, atDeadline } = setUp()
  const taken = []
  for (let connections = 0; connections < 3; connections++) {
    world.socket.say(timeUs, 'x'.repeat(4_000_001))
    world.socket.say(CURSOR + 2)
    taken.push(...subscription.take())
    if (!world.socket.isClosed) break
    atDeadline()
  }
  expect([world.socket.isClosed, taken.at(-1).timeUs]).toEqual([false, CURSOR + 2])
})

describe('at a host that numbers its messages', () => {
  const HOUR_US = 3_600_000_000
  const stored = { url: 'wss://b.example/subscribe', seq: 70 }
  const asked = (world) => world.attempts.map(([, host, cursor]) => `${host} ${cursor}`)
  const hangUp = (world) => world.socket.dispatchEvent(new Event('close'))

  it('buffers nothing of a replayed hour, and goes on by number when the buffer fills', () => {
    const { world, subscription, atDeadline } = setUp()
    for (let i = 1; i <= 5000; i++) world.socket.say(CURSOR - HOUR_US + i, '', i)
    expect([world.socket.isClosed, subscription.take()]).toEqual([false, []])

    for (let i = 5001; i <= 7005; i++) world.socket.say(CURSOR + i, '', i)
    expect(subscription.take()).toHaveLength(2000)
    atDeadline()
    for (const i of [7000, 7001]) world.socket.say(CURSOR + i, '', i)
    expect([asked(world), subscription.take().map(({ seq }) => seq)]).toEqual([['a -5000000', 'a #7000'], [7001]])
  })

  it('starts at the host of the stored number, and stays for as long as it brings news', () => {
    const { world, subscription, atDeadline } = setUp(stored)
    for (let tries = 0; tries < 2; tries++) {
      world.socket.say(CURSOR + 1, '', 71)
      hangUp(world)
      subscription.take()
      atDeadline()
    }
    expect(asked(world)).toEqual(['b #70', 'b #71', 'a -5000000'])
  })

  it('tries the time where its number is refused, and the number again in the next round', () => {
    const { world, atDeadline } = setUp(stored)
    for (let tries = 0; tries < 3; tries++) {
      hangUp(world)
      atDeadline()
    }
    expect(asked(world)).toEqual(['b #70', 'b -5000000', 'a -5000000', 'b #70'])
  })

  it('goes back to the time if the host has numbered them anew', () => {
    const { world, subscription, atDeadline } = setUp(stored)
    world.socket.say(CURSOR + 9, '', 3)
    atDeadline()
    world.socket.say(CURSOR + 8, '', 2)
    expect([asked(world), subscription.reached.seq]).toEqual([['b #70', 'b -5000000'], 2])
  })
})
