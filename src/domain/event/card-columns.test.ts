import { expect, test } from 'vitest'
import { EVENT, LEGACY_EVENT } from '../records/nsids.ts'
import { otherAppEvents } from '../testing/other-apps.ts'
import { fromColumns, toColumns } from './card-columns.ts'
import { toCard } from './card.ts'
import { readEvent } from './event.ts'

test('cards come back from their columns unchanged', () => {
  const cards = otherAppEvents.map(({ uri, record }) => toCard({ uri, cid: 'c', rev: 'r' }, readEvent(record)))
  cards.push({ uri: 'at://z', cid: 'c', rev: 'r', name: 'Only an end, on the equator', endsAt: 5, lat: 0, lon: 0 })
  const sent = JSON.parse(JSON.stringify(toColumns(cards)))
  expect(new Set(fromColumns(sent))).toStrictEqual(new Set(cards))
  expect(fromColumns(toColumns([]))).toEqual([])
})

test('a listed host is named by position, unless the event is in the legacy collection', () => {
  const hosts = ['did:plc:b', 'did:plc:a']
  const uris = [`a/${EVENT}/1`, `b/${EVENT}/2`, `b/${LEGACY_EVENT}/3`, `c/${EVENT}/4`].map(
    (end) => `at://did:plc:${end}`,
  )
  const cards = uris.map((uri) => ({ uri, cid: 'c', rev: 'r', name: 'Picnic' }))
  const columns = toColumns(cards, hosts)
  expect(columns).toMatchObject({
    host: [1, 0, null, null],
    rkey: { prefix: '', text: '12', lengths: [1, 1, null, null] },
    uri: [null, null, uris[2], uris[3]],
  })
  expect(fromColumns(columns, hosts)).toStrictEqual(cards)
})
