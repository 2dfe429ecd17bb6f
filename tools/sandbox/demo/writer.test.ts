import { Temporal } from 'temporal-polyfill'
import { expect, test } from 'vitest'
import { EVENT, RSVP } from '../../../src/domain/records/nsids.ts'
import { sharedSandbox } from '../../../worker/testing/index-under-test.ts'
import { readListings } from './listings.ts'
import { FEATURED } from './people.ts'
import { rsvpRecord } from './rsvp-shapes.ts'
import { DemoWriter } from './writer.ts'

const sandbox = sharedSandbox()
const CID = 'bafyreie5737gdxlw5i64vzichcalba3z2v5n6icifvx5xytvske7mr3hpm'
const refTo = (n) => ({ uri: `at://did:web:example.org/${EVENT}/${n}`, cid: CID })

test('two apps never derive the same key, even from a digest that is all digits', () => {
  const keys = Array.from({ length: 5000 }, (_, n) =>
    ['smokeSignal', 'openMeet'].map((app) => rsvpRecord(app, { subject: refTo(n), status: 'going' }).rkey),
  )
  expect(keys.some(([upper]) => /^\d+$/.test(upper))).toBe(true)
  expect(keys.filter(([upper, lower]) => upper === lower)).toEqual([])
})

test('records that come out under one key are written once, and do not stop the start', async () => {
  const now = Temporal.Now.instant()
  const writer = new DemoWriter(FEATURED[0], await sandbox.createAccount(), now)
  const createdAt = now.toString()
  const events = readListings(now).map((event, n) => ({ ...event, rkey: String(n), createdAt, ref: refTo(n) }))
  await writer.writeAnswers([...events, ...events])
  expect(await writer.account.list(RSVP)).not.toEqual([])
})
