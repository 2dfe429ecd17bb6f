import '../sync/testing/device.ts'
import { describe, expect, test } from 'vitest'
import { getNotes } from '../atproto/api/notes-api.ts'
import { NOTE_LIMITS } from '../domain/note/note.ts'
import { writeNote, writeRuling } from '../domain/note/write-note.ts'
import { newRecordKey } from '../domain/records/keys.ts'
import { EVENT, NOTE, NOTE_RULING, POST, SEALED_ANSWER, SEALED_NOTE } from '../domain/records/nsids.ts'
import { newSeal } from '../domain/sealed/seal.ts'
import { postOf } from '../domain/social/bluesky-post.ts'
import { APP_VIEW_PATH } from '../../tools/sandbox/app-view.ts'
import { forgetAccount } from '../store/account/accounts.ts'
import { postToBluesky, repliesTo } from '../store/note/bluesky.ts'
import { deleteNote, editNote, rule } from '../store/note/commands.ts'
import { freshAnnouncements } from '../store/note/projection.ts'
import { conflictOf, resolveConflict } from '../store/outbox/resolve.ts'
import { catchUp } from '../sync/catch-up/catch-up.ts'
import { refreshNotes, refreshReplies } from '../sync/catch-up/refresh-notes.ts'
import { questionsOn, setAudience } from './testing/decisions.ts'
import { follow, requestsOf } from './testing/live.ts'
import {
  aWhileLater,
  noteOn,
  openThread,
  reviewedInbox,
  say,
  textsOf,
  textsSeenBy,
  threadOn,
  write,
} from './testing/notes.ts'
import { alsoOn, answer, deviceOf, devices, invite, look, publish, shared } from './testing/people.ts'

async function party(fields = {}) {
  const [host, guest, other] = await devices(3)
  const uri = await publish(host, fields)
  for (const device of [guest, other]) await (fields.$seal ? invite(device, host, uri) : look(device, uri))
  await answer(guest, uri, 'going')
  const ruleOn = async (ruling) => {
    await rule(host.store, await host.show(uri), ruling, Date.now())
    await host.send()
  }
  return { host, guest, other, uri, ruleOn, subject: (await host.show(uri)).subject }
}
const announcedOn = async ({ store, did }, uri) => (await freshAnnouncements(store, did))[uri]?.text

describe.each([
  ['a public event', () => ({})],
  ['a private event', () => ({ $seal: newSeal('link', []) })],
])('on %s', (_, fields) => {
  test('an announcement reaches a guest who never opens the event, and is news once', async () => {
    const { host, guest, uri } = await party(fields())
    await reviewedInbox(guest)
    await say(host, uri, 'Use the side door')
    await expect
      .poll(async () => {
        guest.clockSkew += 3_600_000
        await catchUp(guest.network, { onlyCalendar: true })
        return reviewedInbox(guest)
      })
      .toHaveLength(1)
    expect(await announcedOn(guest, uri)).toBe('Use the side door')
    expect(await reviewedInbox(guest)).toMatchObject([{ kind: 'announced', who: host.did, text: 'Use the side door' }])
  })

  test('guests ask, are answered, edit and delete', async () => {
    const { host, guest, other, uri } = await party(fields())
    for (const device of [host, guest]) await reviewedInbox(device)
    await say(guest, uri, 'Is there parking?')
    await textsSeenBy(host, uri).toEqual(['Is there parking?'])
    await say(host, uri, 'Behind the hall', await noteOn(host, uri, 'Is there parking?'))
    await textsSeenBy(guest, uri).toHaveLength(2)
    expect(await threadOn(guest, uri)).toMatchObject({
      announcements: [],
      comments: [{ replies: [{ isByHost: true }] }],
    })
    const newsOn = (device) => expect.poll(() => openThread(device, uri).then(() => reviewedInbox(device)))
    await newsOn(host).toContainEqual(expect.objectContaining({ kind: 'commented', who: guest.did }))
    await newsOn(guest).toMatchObject([{ kind: 'replied', text: 'Behind the hall' }])

    const change = async (act, text, ...rest) => {
      await act(guest.store, await guest.show(uri), await noteOn(guest, uri, text), ...rest, Date.now())
      await guest.send()
    }
    await change(editNote, 'Is there parking?', { text: 'Is there bike parking?' })
    await textsSeenBy(other, uri).toEqual(['Is there bike parking?', 'Behind the hall'])
    await change(deleteNote, 'Is there bike parking?')
    aWhileLater(other)
    await textsSeenBy(other, uri).toEqual(['Behind the hall'])
  })

  test('a note that is edited on two phones asks only which words to keep, and their mentions go with them', async () => {
    const { host, guest, uri } = await party(fields())
    await say(guest, uri, 'Ask')
    const laptop = await deviceOf(guest.account)
    if (fields().$seal) await invite(laptop, host, uri)
    await textsSeenBy(laptop, uri).toEqual(['Ask'])
    const mention = { $type: 'app.bsky.richtext.facet#mention', did: host.did }
    const facets = [{ index: { byteStart: 4, byteEnd: 9 }, features: [mention] }]
    for (const [device, draft] of [
      [laptop, { text: 'Ask @hana', facets }],
      [guest, { text: 'Ask anyone at all' }],
    ]) {
      await editNote(device.store, await device.show(uri), await noteOn(device, uri, 'Ask'), draft, Date.now())
      await device.send()
    }
    const [stuck] = await guest.outbox()
    const conflict = await conflictOf(guest.store, stuck)
    expect(conflict).toMatchObject({ fields: ['text'], theirs: { $type: NOTE, facets } })
    await resolveConflict(guest.store, stuck.id, conflict.theirs, [])
    await guest.send()
    await textsSeenBy(host, uri).toEqual(['Ask anyone at all'])
    expect((await noteOn(host, uri, 'Ask anyone at all')).value.facets).toBeUndefined()
  })

  test('a host hides a note and closes the comments, and a guest can do neither', async () => {
    const { host, guest, other, uri, ruleOn } = await party(fields())
    await say(other, uri, 'Buy my pills')
    await say(guest, uri, 'See you there')
    await textsSeenBy(host, uri).toHaveLength(2)
    await expect(rule(other.store, await other.show(uri), { action: 'close' }, Date.now())).rejects.toThrow('host')
    await ruleOn({ action: 'hide', note: (await noteOn(host, uri, 'Buy my pills')).id })
    await ruleOn({ action: 'close' })
    await expect
      .poll(() => openThread(guest, uri))
      .toMatchObject({ isClosed: true, comments: [{ text: 'See you there' }] })
    await expect(write(guest, uri, 'One more thing')).rejects.toMatchObject({ reason: 'closed' })

    // This phone has not heard that they are closed.
    await say(other, uri, 'Cheap pills')
    await textsSeenBy(host, uri).toHaveLength(3)
    expect(await noteOn(host, uri, 'Cheap pills')).toMatchObject({ isHidden: true })
    expect(textsOf(await openThread(guest, uri))).toEqual(['See you there'])
  })
})

test('a co-host announces, door staff only comment, and a stranger’s ruling counts for nothing', async () => {
  const [coHost, door] = await devices(2)
  const { host, guest, other, uri, subject } = await party({
    hosts: [
      { did: coHost.did, role: 'host' },
      { did: door.did, role: 'door' },
    ],
  })
  await other.account.put(NOTE_RULING, writeRuling({ action: 'close' }, subject, Date.now()))
  for (const [device, text] of [
    [coHost, 'Doors at six'],
    [door, 'I have the list'],
  ]) {
    await look(device, uri)
    await say(device, uri, text)
  }
  await expect
    .poll(() => openThread(guest, uri))
    .toMatchObject({
      isClosed: false,
      announcements: [{ text: 'Doors at six' }],
      comments: [{ text: 'I have the list' }],
    })
  await host.edit(uri, { hosts: undefined })
  await host.send()
  await expect.poll(async () => (await openThread(guest, uri)).announcements).toEqual([])
  expect(await announcedOn(guest, uri)).toBeUndefined()
})

test('a note shows at once with no signal, on an event that is itself unsent, and within its limits', async () => {
  const host = await deviceOf()
  const uri = await host.create()
  for (let n = 0; n < NOTE_LIMITS.perMinute; n++) await write(host, uri, `Note ${n}`)
  await expect(write(host, uri, 'Too many')).rejects.toMatchObject({ reason: 'tooFast' })
  await expect(write(host, uri, 'x'.repeat(NOTE_LIMITS.text + 1))).rejects.toMatchObject({ reason: 'tooLong' })
  expect(await announcedOn(host, uri)).toBe('Note 4')
  await host.send()
  const [event] = await host.account.list(EVENT)
  const subjects = (await host.account.list(NOTE)).map(({ value }) => value.subject)
  expect(subjects).toEqual(Array.from({ length: 5 }, () => ({ uri, cid: event.cid })))
})

test('a flood from one account buries nobody, in the index or on a phone that hears all of it', async () => {
  const { host, guest, other, uri, subject } = await party()
  await say(guest, uri, 'A real question')
  follow(host)
  await textsSeenBy(host, uri).toHaveLength(1)
  const record = (n) => writeNote({ text: `Flood ${n}` }, subject, undefined, Date.now() + n)
  await other.account.createMany(
    Array.from({ length: 150 }, (_, n) => ({ collection: NOTE, rkey: newRecordKey(), record: record(n) })),
  )
  await expect.poll(() => host.store.records.where({ did: other.did }).count()).toBe(150)
  await expect.poll(async () => (await getNotes(guest.network.index, { eventUri: uri })).crowded).toEqual([other.did])

  const newcomer = await deviceOf()
  for (const thread of [await threadOn(host, uri), await openThread(newcomer, uri)]) {
    expect(textsOf(thread)).toHaveLength(NOTE_LIMITS.perAuthor + 1)
    expect(textsOf(thread)).toContain('A real question')
  }
  await refreshNotes(newcomer.network, uri, { author: other.did })
  expect(textsOf(await threadOn(newcomer, uri, { limit: 50, inFull: [other.did] }))).toHaveLength(50)
})

test('the stream brings notes on this phone’s events, and no others', async () => {
  const [{ host, guest, uri }, elsewhere] = [await party(), await party({ $seal: newSeal('link', []) })]
  const unrelated = await publish(elsewhere.host, {})
  follow(guest)
  await say(host, uri, 'First')
  await expect.poll(() => announcedOn(guest, uri)).toBe('First')
  await say(elsewhere.host, unrelated, 'Not for them')
  await say(elsewhere.host, elsewhere.uri, 'Nor this')
  await say(host, uri, 'Second')
  await expect.poll(() => announcedOn(guest, uri)).toBe('Second')
  expect(await guest.store.records.where({ did: elsewhere.host.did }).count()).toBe(0)
})

test('sealed notes and answers are found by their tags, and tell nothing to anyone without the key', async () => {
  const [{ host, guest, other, uri }, elsewhere] = [
    await party({ $seal: newSeal('link', []) }),
    await party({ $seal: newSeal('link', []) }),
  ]
  await say(guest, uri, 'It is a surprise')
  await say(elsewhere.guest, elsewhere.uri, 'Another party')
  const stored = [...(await guest.account.list(SEALED_NOTE)), ...(await guest.account.list(SEALED_ANSWER))]
  expect(new Set(stored.map(({ value }) => value.tag)).size).toBe(2)
  for (const secret of ['surprise', host.did]) expect(JSON.stringify(stored)).not.toContain(secret)

  const asked = requestsOf(other)
  await textsSeenBy(other, uri).toEqual(['It is a surprise'])
  expect((await look(other, uri)).guests).toMatchObject([{ did: guest.did }])
  expect(asked.join()).not.toContain(elsewhere.guest.did)
  expect((await shared.index.ask('listSealedAnswers', { untagged: true })).answers).toEqual([])

  expect(textsOf(await threadOn(await alsoOn(other), uri))).toEqual([])
  await forgetAccount(other.store, other.did)
  expect(JSON.stringify(await Promise.all(other.store.tables.map((table) => table.toArray())))).not.toContain(
    'surprise',
  )
})

test('a note that waited is sealed if its event has become private, and is held back if it has become public', async () => {
  const { host, guest, uri } = await party()
  await write(guest, uri, 'Written in the open')
  await setAudience(host, uri, 'link')
  await host.send()
  await expect.poll(() => shared.index.event(uri)).toBeUndefined()
  await invite(guest, host, uri)
  await guest.send()
  await textsSeenBy(host, uri).toEqual(['Written in the open'])

  await write(guest, uri, 'Written in private')
  await setAudience(host, uri, 'public')
  await host.send()
  await guest.send()
  expect(await questionsOn(guest)).toMatchObject([{ kind: 'refused', reason: 'audienceChanged' }])
  expect(await guest.account.list(NOTE)).toEqual([])
})

test('a host’s post to Bluesky is named on the event, and its replies show without the hidden ones', async () => {
  const { host, guest, other, uri } = await party()
  const card = { uri: 'https://muster.example/e', title: 'Repair night', description: '' }
  await postToBluesky(host.store, await host.show(uri), { text: 'Come along', facets: [], card }, Date.now())
  await host.send()
  const [{ uri: post, cid, rkey }] = await host.account.list(POST)
  expect(await host.account.list(EVENT)).toMatchObject([
    { value: { bskyPostRef: { uri: post, cid, showComments: true } } },
  ])

  const createdAt = new Date().toISOString()
  const root = { uri: post, cid }
  const reply = ({ account }, text) => account.put(POST, { text, createdAt, reply: { root, parent: root } })
  await reply(guest, 'Count me in')
  await host.account.put(
    'app.bsky.feed.threadgate',
    { post, createdAt, hiddenReplies: [(await reply(other, 'Rude')).uri] },
    rkey,
  )
  const config = await guest.store.setting('network')
  await guest.store.setSetting('network', { ...config, appViewUrl: shared.sandbox.pdsUrl + APP_VIEW_PATH })
  await refreshReplies(guest.network, post)
  expect(await repliesTo(guest.store, post, guest.did)).toMatchObject([{ text: 'Count me in' }])

  const shown = await host.show(uri)
  expect(postOf(shown.value, shown)).toBe(post)
  expect(postOf({ bskyPostRef: { uri: post.replace(host.did, other.did), showComments: true } }, shown)).toBeUndefined()
})
