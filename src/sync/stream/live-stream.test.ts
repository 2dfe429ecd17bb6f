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

test('asks for a catch-up after 36 hours away, which version 1 would not mention', async () => {
  const { device, arrives } = await setUp([sandbox.current.bridge.v1Url])
  await device.store.setSetting('streamCursor', (Date.now() - 37 * 3_600_000) * 1000)
  follow(device)
  await arrives('Back')
  expect(await device.store.setting('streamGapAt')).toBeTypeOf('number')
})
