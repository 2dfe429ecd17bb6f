import { expect, it } from 'vitest'
import { EVENT } from '../../src/domain/records/nsids.ts'
import { editedInAtmo } from '../../tools/sandbox/demo/event-shapes.ts'
import { sharedSandbox, startIndex } from '../testing/index-under-test.ts'
import { anEvent } from '../testing/records.ts'

const sandbox = sharedSandbox()

it('applies a new migration at the next start, and derives the views again without the network', async () => {
  await (await sandbox.createAccount()).put(EVENT, anEvent('Harvest supper'))
  const index = await startIndex(sandbox)
  await index.sql(`DELETE FROM migrations WHERE name = '0003_search_terms.sql'`)
  await index.sql('DELETE FROM search')
  expect(await index.names('searchEvents', { q: 'harvest' })).toEqual([])

  await index.restart({ JETSTREAM_URLS: '', RELAY_URL: '' })
  await expect.poll(() => index.names('searchEvents', { q: 'harvest' })).toEqual(['Harvest supper'])
})

it('reads again the events that atmo.rsvp has edited under Muster’s own fields', async () => {
  const host = await sandbox.createAccount()
  const { uri } = await host.put(EVENT, editedInAtmo(anEvent('Postponed: Ceilidh', { statusLabel: 'Postponed: ' })))
  const index = await startIndex(sandbox)
  const status = () => index.sql(`SELECT card ->> 'status' AS status FROM events WHERE uri = ?`, uri)
  await index.sql(`DELETE FROM migrations WHERE name = '0009_extensions.sql'`)
  await index.sql(`UPDATE events SET brief = json_remove(brief, '$.status')`)
  expect(await status()).toEqual([{ status: null }])

  await index.restart({ JETSTREAM_URLS: '', RELAY_URL: '' })
  await expect.poll(status).toEqual([{ status: 'postponed' }])
})
