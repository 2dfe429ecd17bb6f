import { eventRecord, loseRequest, reply, sandboxForFile, TestDevice } from '../testing/device.ts'
import { beforeEach, expect, test } from 'vitest'
import { EVENT, RSVP } from '../../domain/records/nsids.ts'
import { DAY, MINUTE } from '../../lib/time/instants.ts'
import { refreshEvent } from '../catch-up/refresh-event.ts'
import { drainOutbox } from './sender.ts'

const sandbox = sandboxForFile()
let me
let phone

beforeEach(async () => {
  me = await sandbox.current.createAccount()
  phone = await TestDevice.open(sandbox.current, me)
})

test.each([
  ['a back-off', loseRequest],
  ['a pause', reply(429, 'RateLimitExceeded', { 'retry-after': '30' })],
])('%s that was set while the clock ran a year ahead ends when the clock is put right', async (_, fault) => {
  phone.clockSkew = 365 * DAY
  await phone.create()
  phone.breakNext('putRecord', fault)
  await phone.send()
  phone.clockSkew = 0
  expect(await drainOutbox(phone.network, phone.openSession, false)).toBe(Infinity)
  expect(await me.list(EVENT)).toHaveLength(1)
})

test('an answer given while another is being sent sees what a second device has answered meanwhile', async () => {
  const [first, second] = [await me.put(EVENT, eventRecord()), await me.put(EVENT, eventRecord())]
  for (const { uri } of [first, second]) await refreshEvent(phone.network, uri)
  await phone.answer(first.uri, 'going')
  phone.breakNext('putRecord', async (send) => {
    const createdAt = new Date(Date.now() - MINUTE).toISOString()
    await me.put(RSVP, { status: 'going', subject: { uri: second.uri, cid: second.cid }, createdAt })
    await phone.answer(second.uri, 'interested')
    return send()
  })
  await phone.send()
  const answers = (await me.list(RSVP)).filter(({ value }) => value.subject.uri === second.uri)
  expect(answers.map(({ value }) => value.status)).toEqual([`${RSVP}#interested`])
})
