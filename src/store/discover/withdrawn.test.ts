import { expect, test } from 'vitest'
import { EVENT } from '../../domain/records/nsids.ts'
import { enterAccount } from '../account/accounts.ts'
import { Store } from '../engine/database.ts'
import { ingest } from '../engine/ingest.ts'
import { deleteEvent } from '../event/delete-event.ts'
import { model } from '../model.ts'
import { withdrawnAmong } from './withdrawn.ts'

const ME = 'did:plc:me'

test('a past event is withdrawn from the moment that it is deleted or unlisted, and one that is unknown is not', async () => {
  const store = new Store(crypto.randomUUID(), model)
  await enterAccount(store, ME)
  const [mine, kept] = ['mine', 'kept'].map((rkey) => `at://${ME}/${EVENT}/${rkey}`)
  const [deleted, unlisted, unknown] = ['a', 'b', 'c'].map((rkey) => `at://did:plc:other/${EVENT}/${rkey}`)
  const version = (uri, rev, fields?) => ({
    uri,
    rev,
    record: { cid: uri + rev, value: { name: 'Fair', startsAt: '2020-01-01T10:00:00Z', ...fields } },
  })
  const all = [mine, kept, deleted, unlisted, unknown]
  await ingest(
    store,
    all.slice(0, -1).map((uri) => version(uri, '1')),
    'pds',
    0,
  )
  expect(await withdrawnAmong(store, all)).toEqual([])

  await deleteEvent(store, ME, mine, 0)
  const hidden = version(unlisted, '2', { preferences: { showInDiscovery: false } })
  await ingest(store, [{ uri: deleted, rev: '2' }, hidden], 'pds', 0)
  expect(await withdrawnAmong(store, all)).toEqual([mine, deleted, unlisted])
})
