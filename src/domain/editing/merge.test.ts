import { expect, test } from 'vitest'
import { readEvent } from '../event/event.ts'
import { sampleRecord } from '../testing/other-apps.ts'
import { inCurrentShape } from './current-shape.ts'
import { mergeEvent } from './merge.ts'
import { withStatus } from './status-label.ts'

const base = inCurrentShape(sampleRecord('openmeet-current'))
const labels = { cancelled: 'Cancelled: ', postponed: 'Postponed: ' }

test('changes to different fields combine, additions and removals included', () => {
  const { media: _, ...mine } = { ...base, name: 'Mine', additionalData: { tags: ['birds'] } }
  const theirs = { ...base, description: 'Theirs', theme: { name: 'warp' }, additionalData: { room: 'B' } }
  expect(mergeEvent(base, mine, theirs)).toEqual({
    conflicts: [],
    record: { ...mine, description: 'Theirs', theme: { name: 'warp' }, additionalData: { tags: ['birds'], room: 'B' } },
  })
})

test('the place and the join link are separate fields, though they share an array', () => {
  const [geo, link] = base.locations
  const moved = { ...link, uri: 'https://meet.example.org/new' }
  const mine = { ...base, locations: [{ ...geo, name: 'The weir' }, link] }
  const theirs = { ...base, locations: [geo, moved], uris: [moved, base.uris[1]] }
  const { record, conflicts } = mergeEvent(base, mine, theirs)
  expect(conflicts).toEqual([])
  expect(readEvent(record)).toMatchObject({
    place: { name: 'The weir' },
    joinLink: moved.uri,
    links: [{ name: 'OpenMeet Event' }],
  })
})

test('a cancellation and a new name combine', () => {
  expect(mergeEvent(base, withStatus(base, 'cancelled', labels), { ...base, name: 'Renamed' })).toMatchObject({
    conflicts: [],
    record: { name: 'Cancelled: Renamed' },
  })
})

test('one side’s start never pairs with the other’s end', () => {
  const mine = { ...base, startsAt: '2027-04-17T13:30:00.000Z' }
  const theirs = { ...base, endsAt: '2027-04-17T13:00:00.000Z' }
  expect(mergeEvent(base, mine, theirs)).toMatchObject({ conflicts: ['time'], record: { endsAt: base.endsAt } })
  expect(mergeEvent(base, mine, theirs, ['time'])).toMatchObject({
    conflicts: [],
    record: { startsAt: base.startsAt, endsAt: theirs.endsAt },
  })
})

test('the same change on both sides is no conflict', () => {
  expect(mergeEvent(base, { ...base, name: 'Same' }, { ...base, name: 'Same', theme: 1 }).conflicts).toEqual([])
})
