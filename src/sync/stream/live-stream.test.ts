import { eventRecord, sandboxForFile, TestDevice } from '../testing/device.ts'
import { expect, onTestFinished, test } from 'vitest'
import { EVENT } from '../../domain/records/nsids.ts'
import { followStream } from './live-stream.ts'

const sandbox = sandboxForFile()

/** Follows the stream until the test ends or `stop` is called. Unless asked to, it never gives up on a quiet socket. */
function follow(device, silence = 600_000) {
  const running = new AbortController()
  const done = followStream(device.network, running.signal, { connect: 10_000, silence, retry: 50 })
  const stop = () => {
    running.abort()
    return done
  }
  onTestFinished(stop)
  return stop
}

async function setUp(jetstreamUrls) {
  const host = await sandbox.current.createAccount()
  const device = await TestDevice.open(sandbox.current, await sandbox.current.createAccount(), jetstreamUrls)
  const arrives = async (name) => {
    const event = await host.put(EVENT, eventRecord({ name }))
    await expect.poll(async () => (await device.show(event.uri))?.event.name).toBe(name)
    return event
  }
  return { host, device, arrives }
}

test('asks version 2 for commits only, and resumes from its cursor', async () => {
  const { host, device, arrives } = await setUp()
  const stop = follow(device)
  const first = await arrives('First')
  expect(sandbox.current.bridge.openSockets().map(({ url }) => new URL(url).searchParams.get('kinds'))).toEqual([
    'commit',
  ])
  await stop()

  await host.delete(EVENT, first.rkey)
  follow(device)
  await expect.poll(() => device.show(first.uri)).toBeUndefined()
  expect(await device.store.setting('streamGapAt')).toBeUndefined()
})

const cursorsAsked = (bridge) => bridge.openSockets().map(({ url }) => url.searchParams.get('cursor'))

test('goes on by number at the host that it was reading, whether it or the host hung up', async () => {
  const [first, second] = [await sandbox.current.addBridge(), await sandbox.current.addBridge()]
  const { device, arrives } = await setUp([first.v2Url, second.v2Url])
  const resumesAtSecond = async () => {
    const { seq } = await device.store.setting('streamSeq')
    await expect.poll(() => [cursorsAsked(first), cursorsAsked(second)]).toEqual([[], [String(seq)]])
  }
  await first.stop()
  const stop = follow(device)
  await arrives('From the second')
  await first.start()
  second.dropSockets()
  await resumesAtSecond()

  await arrives('Later')
  await stop()
  follow(device)
  await resumesAtSecond()
})

test('keeps its time when a host answers it with a whole segment of older commits', async () => {
  const bridge = await sandbox.current.addBridge({ segmentSize: 1e6 })
  const { host, device } = await setUp([bridge.v2Url])
  const old = await host.put(EVENT, eventRecord())
  await bridge.caughtUp()
  const timeUs = (Date.now() + 1) * 1000
  await device.store.setSetting('streamCursor', timeUs)
  follow(device)
  await expect.poll(() => device.show(old.uri)).toBeDefined()
  expect(await device.store.setting('streamCursor')).toBe(timeUs)
})

test('goes back to the time at a host that has numbered its messages anew', async () => {
  const bridge = await sandbox.current.addBridge()
  const { host, device, arrives } = await setUp([bridge.v2Url])
  await device.store.setSetting('streamCursor', Date.now() * 1000)
  await device.store.setSetting('streamSeq', { url: bridge.v2Url, seq: 1e12 })
  const missed = await host.put(EVENT, eventRecord())
  await bridge.caughtUp()
  follow(device)
  await expect.poll(() => cursorsAsked(bridge)).toEqual([String(1e12)])
  await arrives('News')
  expect(await device.show(missed.uri)).toBeDefined()
})

test('fails over to a host that speaks only version 1, missing nothing', async () => {
  const [main, spare] = [await sandbox.current.addBridge(), await sandbox.current.addBridge({ versions: [1] })]
  const { device, arrives } = await setUp([main.jetstreamUrl, spare.jetstreamUrl])
  follow(device)
  await arrives('Before')
  await main.stop()
  await arrives('After')
  expect(spare.openSockets()).toMatchObject([{ version: 1 }])
})

test('notices a socket that has stalled', async () => {
  const { device, arrives } = await setUp()
  follow(device, 1500)
  await arrives('Before')
  sandbox.current.bridge.stallSockets()
  expect((await arrives('After')).uri).toContain(EVENT)
})

test('asks for a catch-up when the host says that the cursor is too old', async () => {
  const bridge = await sandbox.current.addBridge()
  const { host, device, arrives } = await setUp([bridge.v2Url])
  const stop = follow(device)
  await arrives('Before')
  await stop()
  await host.put(EVENT, eventRecord())
  await bridge.expireReplayWindow()
  follow(device)
  await expect.poll(() => device.store.setting('streamGapAt')).toBeTypeOf('number')
})

test.each([
  ['a long time away', -10],
  ['the clock has been put back', 10],
])('takes the live tail after %s, and asks for a catch-up once it has it', async (_, minutes) => {
  const bridge = await sandbox.current.addBridge()
  const { device, arrives } = await setUp([bridge.v2Url])
  await device.store.setSetting('streamCursor', (Date.now() + minutes * 60_000) * 1000)
  await device.store.setSetting('streamSeq', { url: bridge.v2Url, seq: 1 })
  follow(device)
  await expect.poll(() => device.store.setting('streamGapAt')).toBeTypeOf('number')
  expect([cursorsAsked(bridge), await device.store.setting('streamSeq')]).toEqual([[null], undefined])
  await arrives('Back')
})
