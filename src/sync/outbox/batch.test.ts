import { ingest } from '../../store/engine/ingest.ts'
import { eventRecord, loseReply, reply, sandboxForFile, TestDevice } from '../testing/device.ts'
import { beforeEach, expect, test } from 'vitest'
import { BADGE_DEFINITION, EVENT, PROOF, RSVP } from '../../domain/records/nsids.ts'
import { confirmGuests } from '../../store/admission/confirm-guests.ts'
import { queueRecords } from '../../store/outbox/queue-records.ts'
import { refreshEvent } from '../catch-up/refresh-event.ts'

const sandbox = sandboxForFile()
let me
let phone

beforeEach(async () => {
  me = await sandbox.current.createAccount()
  phone = await TestDevice.open(sandbox.current, me)
  const { uri } = await me.put(EVENT, eventRecord())
  await refreshEvent(phone.network, uri)
  await phone.answer(uri, 'going')
  const value = { $type: BADGE_DEFINITION, name: 'Early', createdAt: new Date().toISOString() }
  await queueRecords(phone.store, me.did, [{ uri: `at://${me.did}/${BADGE_DEFINITION}/early`, value, title: '' }], 0)
  await phone.store.write(['outbox'], () => phone.store.outbox.toCollection().modify({ batch: 1 }))
})

const counts = async () =>
  [await me.list(RSVP), await me.list(BADGE_DEFINITION), await phone.outbox()].map(({ length }) => length)

test('a batch is one write, which a lost reply does not repeat', async () => {
  phone.breakNext('applyWrites', loseReply)
  await phone.send()
  expect(await counts()).toEqual([1, 1, 2])
  await phone.send()
  expect([await counts(), phone.writes]).toEqual([[1, 1, 0], ['applyWrites']])
})

test('a refused batch is sent again one by one', async () => {
  phone.breakNext('applyWrites', reply(400, 'InvalidRequest'))
  await phone.send()
  expect([await counts(), phone.writes]).toEqual([
    [1, 1, 0],
    ['putRecord', 'putRecord'],
  ])
})

test('200 confirmations are two writes to the PDS, which do not wait for the Worker', async () => {
  await phone.send()
  const uri = await phone.create({ admission: { approval: true } })
  await phone.send()
  const shown = await phone.show(uri)
  const guests = Array.from({ length: 200 }, (_, n) => `did:web:guest${n}.example.org`)
  const value = { $type: RSVP, subject: shown.subject, status: `${RSVP}#going` }
  const answers = guests.map((did) => ({ uri: `at://${did}/${RSVP}/1`, rev: '1', record: { cid: 'cid', value } }))
  await ingest(phone.store, answers, 'index', Date.now())
  phone.writes = []
  await confirmGuests(phone.store, shown, guests, Date.now())
  await phone.send()
  expect([(await me.list(PROOF)).length, phone.writes]).toEqual([200, ['applyWrites', 'applyWrites']])
})
