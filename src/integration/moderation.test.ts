import { TestDevice } from '../sync/testing/device.ts'
import { beforeAll, expect, test } from 'vitest'
import { startOzone } from '../../tools/sandbox/testing/ozone.ts'
import { IndexUnderTest, sharedSandbox } from '../../worker/testing/index-under-test.ts'
import { anEvent } from '../../worker/testing/records.ts'
import { writeReport } from '../domain/moderation/report.ts'
import { restrictionOn } from '../domain/moderation/restrictions.ts'
import { writeNote } from '../domain/note/write-note.ts'
import { EVENT, NOTE } from '../domain/records/nsids.ts'
import { HOUR } from '../lib/time/instants.ts'
import { queueReport } from '../store/moderation/reports.ts'
import { pullFeed } from '../sync/catch-up/feed.ts'
import { refreshRestrictions } from '../sync/catch-up/refresh-restrictions.ts'

const sandbox = sharedSandbox()
let ozone
let index
beforeAll(async () => {
  ozone = await startOzone(sandbox)
  index = await IndexUnderTest.start(sandbox, { LABELERS: ozone.did, LABEL_SECONDS: '1', REPORT_SERVICE: ozone.did })
  return async () => {
    await index.stop()
    await ozone.stop()
  }
})

async function scene() {
  const [host, guest] = [await sandbox.createAccount(), await sandbox.createAccount()]
  const { uri, cid } = await host.put(EVENT, anEvent('Pickle swap'))
  await expect.poll(() => index.event(uri)).toBeDefined()
  const phone = await TestDevice.open(sandbox, guest, undefined, index.url)
  await phone.network.refreshConfig()
  const onPhone = async (subject, now = Date.now()) => {
    await pullFeed(phone.network)
    return restrictionOn(await phone.store.setting('restrictions'), subject, { viewer: guest.did, now })
  }
  return { host, guest, phone, onPhone, event: { uri, cid } }
}

test('a report goes through the person’s PDS to the operator’s service', async () => {
  const { host, phone, event } = await scene()
  for (const subject of [event, { did: host.did }])
    await queueReport(phone.store, phone.did, writeReport(subject, 'Spam', 'Sells pills'), '', Date.now())
  await phone.send()
  expect(await phone.outbox()).toEqual([])
  const reported = {
    createdBy: phone.did,
    event: { comment: 'Sells pills', reportType: 'com.atproto.moderation.defs#reasonSpam' },
  }
  expect(await ozone.reports()).toMatchObject([
    { ...reported, subject: { did: host.did } },
    { ...reported, subject: event },
  ])
})

test('a label hides an event in the index and on a phone, until it is taken back', async () => {
  const { event, onPhone } = await scene()
  await ozone.label(event, { add: ['!hide'] })
  await expect.poll(() => index.event(event.uri)).toBeUndefined()
  await expect.poll(() => onPhone(event.uri)).toMatchObject({ isHidden: true })
  await ozone.label(event, { remove: ['!hide'] })
  await expect.poll(() => index.event(event.uri)).toBeDefined()
  await expect.poll(() => onPhone(event.uri)).toMatchObject({ isHidden: false })
})

test('a label on an account covers its notes, and lapses at its time even on a phone that hears nothing', async () => {
  const { guest, event, onPhone } = await scene()
  const note = await guest.put(NOTE, writeNote({ text: 'Buy my pills' }, event, undefined, Date.now()))
  const notesInIndex = () => expect.poll(async () => (await index.ask('getNotes', { eventUri: event.uri })).notes)
  await notesInIndex().toHaveLength(1)
  await ozone.label(guest, { add: ['!hide'], durationInHours: 1 })
  await notesInIndex().toEqual([])
  await expect.poll(() => onPhone(note.uri)).toMatchObject({ isHidden: true })
  expect(await onPhone(note.uri, Date.now() + 2 * HOUR)).toMatchObject({ isHidden: false })

  // With no signature, Ozone signs it afresh.
  await ozone.database
    .updateTable('label')
    .set({ exp: new Date().toISOString(), sig: null, signingKeyId: null })
    .where('uri', '=', guest.did)
    .execute()
  await notesInIndex().toHaveLength(1)
})

test('a label whose signature does not fit counts neither in the index nor on a phone', async () => {
  const [{ event, phone, onPhone }, later] = [await scene(), await scene()]
  await ozone.label(event, { add: ['!warn'] })
  await expect.poll(() => onPhone(event.uri)).toMatchObject({ isWarned: true })

  phone.breakNext('getLabels', async (send) => new Response((await (await send()).text()).replaceAll('!warn', '!hide')))
  await refreshRestrictions(phone.network)
  expect(await onPhone(event.uri)).toMatchObject({ isHidden: false, isWarned: false })

  await ozone.database.updateTable('label').set({ val: '!hide' }).where('uri', '=', event.uri).execute()
  await ozone.label(later.event, { add: ['!hide'] })
  await expect.poll(() => index.event(later.event.uri)).toBeUndefined()
  expect(await index.event(event.uri)).toBeDefined()
})
