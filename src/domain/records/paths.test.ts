import { expect, test } from 'vitest'
import { eventPathOfLink, pathOfLink, readActor } from './read-links.ts'

const DID = 'did:plc:sad356kqvagtmnzoxsi3gihn'

test.each([
  ['  @Alice.Test ', 'alice.test'],
  ['alice .bsky. social', 'alice.bsky.social'],
  ['\u202a@alice.test\u202c', 'alice.test'],
  ['https://bsky.app/profile/Alice.test/post/3k?x=1', 'alice.test'],
  ['bsky.app/profile/alice.test', 'alice.test'],
  [`https://atmo.rsvp/p/${encodeURIComponent(DID)}`, DID],
  ['https://alice.example.org/', 'alice.example.org'],
  [`at://${DID}`, DID],
  [DID.toUpperCase(), DID],
  ['did:web:localhost%3A8080', 'did:web:localhost%3A8080'],
  ['alice', undefined],
  ['alice@example.org', undefined],
  ['', undefined],
])('%j names the account %s', (typed, actor) => {
  expect(readActor(typed)).toBe(actor)
})

test.each([
  [`at://${DID}/community.lexicon.calendar.event/3ms3`, `/p/${DID}/e/3ms3`],
  [`at://${DID}/events.smokesignal.calendar.event/3ms3`, `/p/${DID}/e/3ms3`],
  [encodeURIComponent(`at://${DID}/community.lexicon.calendar.event/3ms3`), `/p/${DID}/e/3ms3`],
  ['https://atmo.rsvp/p/alice.test/e/garden-day?from=x', '/p/alice.test/e/garden-day'],
  [`https://smokesignal.events/${DID}/3ms3`, `/p/${DID}/e/3ms3`],
  [`at://${DID}/app.bsky.feed.post/3ms3`, undefined],
  ['100% pickles', undefined],
])('the link %s opens %s', (link, path) => {
  expect(eventPathOfLink(link)).toBe(path)
})

test.each([
  ['https://muster.example/claim#1.abc', '/claim#1.abc'],
  ['Come along! https://muster.example/p/a.test/e/3k/pass#key=k\n', '/p/a.test/e/3k/pass#key=k'],
  ['https://muster.example//elsewhere.example/', '/elsewhere.example/'],
  ['https://atmo.rsvp/p/a.test/e/3k', '/p/a.test/e/3k'],
  ['https://muster.example.elsewhere.example/you', undefined],
  ['milk, eggs', undefined],
])('the copied text %j opens %s', (text, path) => {
  expect(pathOfLink(text, 'https://muster.example')).toBe(path)
})
