import { expect, it } from 'vitest'
import { EVENT } from '../../src/domain/records/nsids.ts'
import { editedInAtmo } from '../../tools/sandbox/demo/event-shapes.ts'
import { sharedSandbox, startIndex } from '../testing/index-under-test.ts'
import { anEvent, inDays, newEvents } from '../testing/records.ts'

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

it('sweeps every event within the write budget, the past last, and goes on after a restart', async () => {
  const host = await sandbox.createAccount()
  const events = (name, days) => newEvents(Array.from({ length: 120 }, () => anEvent(name, { startsAt: inDays(days) })))
  await host.createMany(events('Skrei', -9))
  await host.createMany(events('Lutefisk', 9))
  const index = await startIndex(sandbox)
  const count = async (q) => (await index.all('searchEvents', { q, start: inDays(-99), limit: 100 })).length
  await index.sql(`DELETE FROM migrations WHERE name = '0011_search_words.sql'`)
  await index.sql('DELETE FROM search')

  const offline = { JETSTREAM_URLS: '', RELAY_URL: '' }
  await index.restart({ ...offline, DAILY_WRITE_BUDGET: '1200' })
  await expect.poll(async () => (await index.health()).budget?.stopped).toContain('history')
  expect(await count('lutefisk')).toBeGreaterThan(0)
  expect(await count('skrei')).toBe(0)

  await index.restart({ ...offline, DAILY_WRITE_BUDGET: '' })
  await expect.poll(() => index.sql('SELECT * FROM sweeps')).toEqual([])
  await expect.poll(() => Promise.all(['lutefisk', 'skrei'].map(count))).toEqual([120, 120])
})
