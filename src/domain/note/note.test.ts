import { expect, test } from 'vitest'
import { EVENT, NOTE, NOTE_RULING } from '../records/nsids.ts'
import { revisionAt } from '../records/revisions.ts'
import { announcementsIn, readNote } from './note.ts'
import { conversationsOf } from './thread.ts'

const [OWNER, CO_HOST, GUEST] = ['owner', 'cohost', 'guest'].map((name) => `did:plc:${name}`)
const event = { uri: `at://${OWNER}/${EVENT}/party`, hosts: [{ did: CO_HOST, role: 'host' }] }
const written = (did, rkey, fields = {}, collection = NOTE) => ({
  uri: `at://${did}/${collection}/${rkey}`,
  value: { $type: collection, text: rkey, createdAt: '2027-01-01T00:00:00Z', ...fields },
})
const replying = (rkey, to) => readNote(written(GUEST, rkey, { replyTo: { uri: written(GUEST, to).uri } }))

test('a note cannot date itself after its commit, and one with nothing in it is none', () => {
  const committed = Date.UTC(2027, 0, 2)
  expect(
    readNote({ ...written(GUEST, 'a', { createdAt: '2999-01-01T00:00:00Z' }), rev: revisionAt(committed) }).at,
  ).toBe(committed)
  expect(readNote(written(GUEST, 'a', { text: ' ', images: [{ image: 'none' }] }))).toBeUndefined()
})

test('replies go one level deep, and none is lost to a missing note or a ring', () => {
  const notes = [
    readNote(written(GUEST, 'a')),
    ...['ba', 'cb', 'dx', 'ef', 'fe'].map((pair) => replying(pair[0], pair[1])),
  ]
  const shapes = conversationsOf(notes).map(({ text, replies }) => text + replies.map((reply) => reply.text).join(''))
  expect(shapes.toSorted()).toEqual(['abc', 'd', 'e', 'f'])
})

test('the owner can hide a co-host’s announcement, and not the other way round', () => {
  const [ours, theirs] = [written(OWNER, 'ours'), written(CO_HOST, 'theirs')]
  const hiding = (did, { uri }) => written(did, 'r', { action: 'hide', note: uri }, NOTE_RULING)
  expect(announcementsIn(event, [ours, theirs, hiding(OWNER, theirs), hiding(CO_HOST, ours)])).toMatchObject([
    { text: 'ours' },
  ])
})
