import { expect, test } from 'vitest'
import { registry } from './registry.ts'

const short = (names) => names.map((name) => name.replace(/(community|lexicon|calendar)\./g, '')).join(' ')

test('the scopes begin as the first release’s, so that its sign-ins still name the same client', () => {
  expect(short(registry.oauthScopes.slice(0, 14)).replaceAll('repo:', '')).toBe(
    'event rsvp proof badge.definition badge.award passKey series collection collectionFollow ' +
      'sealedEvent sealedAnswer sealedSeries events.smokesignal.event?action=delete events.smokesignal.rsvp?action=delete',
  )
})

test('the index’s collections keep the positions that a crawler may have saved, with no gap and none shared', () => {
  expect(short(registry.indexed.slice(0, 7))).toBe(
    'event events.smokesignal.event rsvp events.smokesignal.rsvp proof sealedAnswer sealedEvent',
  )
  expect([...registry.indexed].toSorted()).toEqual(
    registry.declarations.flatMap(({ nsid, index }) => (index ? nsid : [])).toSorted(),
  )
})
