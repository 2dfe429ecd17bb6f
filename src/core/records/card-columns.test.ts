import { expect, test } from 'vitest'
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
