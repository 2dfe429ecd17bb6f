// What each release stored must open whole in this one. docs/formats.md says how to add a release.
import { TestDevice } from '../sync/testing/device.ts'
import { randomUUID } from 'node:crypto'
import { globSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { unzipSync } from 'fflate'
import { describe, expect, onTestFinished, test } from 'vitest'
import { findFreePorts } from '../../tools/sandbox/index.ts'
import { networkVars } from '../../tools/server/network.ts'
import { LocalWorker } from '../../tools/server/worker.ts'
import { sharedSandbox } from '../../worker/testing/index-under-test.ts'
import { PUSH_KEY_PATH } from '../atproto/api/push-api.ts'
import { importCheckIns } from '../domain/admission/check-ins.ts'
import { restoreKey } from '../domain/attest/crypto/key-backup.ts'
import { EVENT, FOLLOW, NOTE, RSVP, SEALED_EVENT, SEALED_SERIES, SERIES } from '../domain/records/nsids.ts'
import { sealedUri } from '../domain/records/uris.ts'
import { openPicture } from '../domain/sealed/picture.ts'
import { enterAccount } from '../store/account/accounts.ts'
import { doorOf } from '../store/admission/door-row.ts'
import { readBackup } from '../store/backup/backup-file.ts'
import { restoreData } from '../store/backup/restore-data.ts'
import { connectionsOf } from '../store/connection/connections.ts'
import { Store } from '../store/engine/database.ts'
import { ingest } from '../store/engine/ingest.ts'
import { showEvent } from '../store/event/shown-event.ts'
import { calendarOf } from '../store/event/views.ts'
import { inboxOf } from '../store/inbox/notices.ts'
import { model } from '../store/model.ts'
import { threadOf } from '../store/note/thread.ts'
import { socialGraphOf } from '../store/people/social-graph.ts'
import { addKeys } from '../store/sealed/open-sealed.ts'
import { feedsOf } from '../store/subscription/feeds.ts'
import { checkedEvent, expectViewsCurrent } from '../store/testing/views-oracle.ts'
import { loadDatabase } from './testing/indexeddb-dump.ts'

const RELEASES = join(import.meta.dirname, 'releases')
const sandbox = sharedSandbox()

const CARDS = `
  SELECT id, uri, record_uri, did, card, going, seq FROM events LEFT JOIN feed USING (uri) ORDER BY id`

/** Miniflare names its files by hash, and only the index's has events. */
const storedCards = (dataDir) =>
  globSync(join(dataDir, 'd1/*/*.sqlite')).flatMap((path) => {
    const database = new DatabaseSync(path)
    const isIndex = database.prepare(`SELECT 1 FROM sqlite_schema WHERE name = 'events'`).get()
    const rows = isIndex ? database.prepare(CARDS).all() : []
    database.close()
    return rows
  })

describe.each(readdirSync(RELEASES))('what %s stored', (release) => {
  const bytesOf = (name) => readFileSync(join(RELEASES, release, name))
  const textOf = (name) => String(bytesOf(name))
  const about = JSON.parse(textOf('about.json'))

  /** Later releases also have notes, a follow, a connected calendar, an invitation and an event's own webhook. */
  const isFirst = release === '0.1.0'
  const sinceFirst = (...items) => (isFirst ? [] : items)
  const notesOn = async (store, uri, viewer = about.host) =>
    (await threadOf(store, uri, viewer, { limit: 9 })).announcements.map(({ text }) => text)

  async function expectWhole(store) {
    const calendar = await calendarOf(store, about.host)
    expect(calendar.map(({ event, counts }) => `${event.name} ${counts.going}`).toSorted()).toEqual([
      'After 0',
      'Circle 0',
      'Fair 1',
      'Secret 0',
      'Secret 1',
      'Theirs 0',
      'Unsent 0',
      'Unsent secret 0',
      'Unsent series 0',
      'Unsent series 0',
    ])
    expect(calendar.find(({ saved }) => saved).answer).toMatchObject({ status: 'interested', delivery: 'waiting' })
    expect(await store.outbox.count()).toBe(isFirst ? 8 : 10)
    expect(await notesOn(store, about.fair)).toEqual(sinceFirst('Unsent note', 'Side door'))
    expect([...(await socialGraphOf(store, about.host)).follows]).toEqual(sinceFirst(about.guest))
    expect((await store.drafts.get([about.host, 'new'])).after.name).toBe('Draft')
    expect((await doorOf(store, about.host, about.fair)).checkIns).toMatchObject([{ did: about.guest }])
    expect((await inboxOf(store, about.host)).map(({ notice }) => notice.kind)).toContain('answered')
    expect((await store.pictures.toArray()).map(({ bytes }) => String(Buffer.from(bytes))).toSorted()).toEqual([
      'secret picture',
      'unsent picture',
    ])
    expect(await store.sealKeys.get([about.host, about.linkKey])).toBeDefined()
    await expectViewsCurrent(store)
  }

  test('in IndexedDB opens whole', async () => {
    const store = new Store(randomUUID(), model)
    const tables = await loadDatabase(store.name, textOf('indexeddb.json'))
    await expectWhole(store)
    expect((await store.signingKeys.get([about.host, 'signing'])).key.did).toBe(about.signingKey)
    expect(await connectionsOf(store, about.host)).toMatchObject(sinceFirst({ provider: 'google' }))
    // Opening the first release's database adds this row.
    if (isFirst) await store.setSetting('views', undefined)
    for (const { name, rows } of tables) expect([name, await store.table(name).count()]).toEqual([name, rows.length])
  })

  test.runIf(isFirst)(
    'in IndexedDB, with a second account, goes to whoever it can be traced to and otherwise to both',
    async () => {
      const second = 'did:plc:second'
      const dump = JSON.parse(textOf('indexeddb.json'))
      const add = (table, row) => dump.stores.find(({ name }) => name === table).rows.push(row)
      add('accounts', { did: second })
      add('settings', { key: 'muted', value: ['did:plc:bore'] })
      add('feeds', { id: 'f', account: '', name: 'Rota', carriesFor: second })
      const store = new Store(randomUUID(), model)
      await loadDatabase(store.name, JSON.stringify(dump))
      await expectWhole(store)
      expect(await showEvent(store, about.secret, second)).toBeUndefined()
      expect(await calendarOf(store, second)).toMatchObject([{ event: { name: 'Theirs' }, saved: true }])
      for (const account of [about.host, second]) {
        expect([...(await socialGraphOf(store, account)).muted]).toEqual(['did:plc:bore'])
        const feeds = (await feedsOf(store, account)).map(({ name, carriesFor }) => [name, !!carriesFor])
        expect(feeds).toEqual([['Rota', account === second]])
      }
    },
  )

  test('in the outbox is still sent', async () => {
    const account = await sandbox.createAccount()
    const device = new TestDevice(sandbox, account)
    const tables = await loadDatabase(device.store.name, textOf('indexeddb.json').replaceAll(about.host, account.did))
    await device.store.setSetting('network', { plcUrl: sandbox.plcUrl, jetstreamUrls: [], allowHttp: true })
    for (const { uri, did, collection, value } of tables.find(({ name }) => name === 'records').rows) {
      if (did === account.did && collection === EVENT && value) await account.put(EVENT, value, uri.split('/').at(-1))
    }
    await device.send()
    expect(await device.outbox()).toEqual([])
    expect((await account.list(EVENT)).map(({ value }) => String(value.name)).toSorted()).toEqual([
      'After',
      'Fair',
      'Unsent',
      'Unsent series',
      'Unsent series',
    ])
    for (const collection of [RSVP, SERIES, SEALED_EVENT]) expect(await account.list(collection)).toHaveLength(1)
    for (const collection of [NOTE, FOLLOW]) expect(await account.list(collection)).toHaveLength(isFirst ? 0 : 1)
  })

  test('in an export is restored whole', async () => {
    const store = new Store(randomUUID(), model)
    await restoreData(store, await readBackup(new Blob([bytesOf('export.json')])), { unsent: true, now: Date.now() })
    await enterAccount(store, about.host)
    await expectWhole(store)
  })

  test('in sealed records opens with the link’s key alone', async () => {
    const { records, blob } = JSON.parse(textOf('sealed.json'))
    const store = new Store(randomUUID(), model)
    await ingest(
      store,
      records.map((record) => ({ uri: record.uri, rev: '', record })),
      'pds',
      Date.now(),
    )
    await addKeys(store, [{ host: about.host, key: about.linkKey, opens: 'events' }])
    expect(await checkedEvent(store, about.secret, '')).toMatchObject({
      event: { name: 'Secret' },
      guests: [{ did: about.guest, status: 'going' }],
    })
    expect((await store.records.get({ collection: SEALED_SERIES })).value.rule).toBe('FREQ=WEEKLY;BYDAY=WE;COUNT=2')
    expect(await notesOn(store, about.secret, '')).toEqual(sinceFirst('Not a word'))
    const { picture } = await store.records.get(sealedUri(about.secret))
    expect(String(Buffer.from(await openPicture(about.host, picture, Buffer.from(blob, 'base64'))))).toBe(
      'secret picture',
    )
  })

  test('in key backups and check-in files is read', async () => {
    expect((await restoreKey(textOf('key-backup.json'), about.passphrase)).key.did).toBe(about.signingKey)
    expect(importCheckIns(about.fair, textOf('check-ins.json'))).toMatchObject([{ did: about.guest }])
  })

  test('in the Worker’s databases is served', async () => {
    const dataDir = join(sandbox.dataDir, randomUUID())
    for (const [file, bytes] of Object.entries(unzipSync(bytesOf('worker.zip')))) {
      mkdirSync(dirname(join(dataDir, file)), { recursive: true })
      writeFileSync(join(dataDir, file), bytes)
    }
    const stored = storedCards(dataDir)
    expect(stored).not.toEqual([])
    // With no stream, so that only the migrations change anything.
    const vars = networkVars({ plc: sandbox.plcUrl, handleResolver: sandbox.pdsUrl })
    const worker = new LocalWorker({ port: await findFreePorts(1), dataDir, vars })
    onTestFinished(() => worker.stop())
    await worker.start()
    const ask = async (path) => (await fetch(worker.url + path)).json()
    const fair = { uri: about.fair, creator: { did: about.host }, rsvpCounts: { going: 1 } }
    expect((await ask(`/xrpc/community.calendar.getEvent?uri=${about.fair}`)).event).toMatchObject(fair)
    // A migration may have the words filed again. A short prefix is found in another way than a long one.
    for (const q of ['fair', 'fa']) {
      await expect
        .poll(() => ask(`/xrpc/community.calendar.searchEvents?q=${q}&creator=${about.host}`))
        .toMatchObject({ events: [fair] })
    }
    // Devices that follow the feed have nothing to fetch again.
    const migrated = await worker.database()
    await expect.poll(() => migrated.prepare('SELECT count(*) AS n FROM stale').first('n')).toBe(0)
    expect((await migrated.prepare(CARDS).all()).results).toEqual(stored)
    expect((await ask('/xrpc/community.calendar.listSealedAnswers')).answers).toHaveLength(1)
    expect((await ask(PUSH_KEY_PATH)).key).toBe(about.pushKey)
    const kept = await worker.database('ISSUER_DB')
    for (const table of [
      'tickets',
      'rules',
      'discreet_rsvps',
      'follower_keys',
      ...sinceFirst('invitations', 'webhooks'),
    ]) {
      expect([table, await kept.prepare(`SELECT count(*) AS n FROM ${table}`).first('n')]).toEqual([table, 1])
    }
  })
})
