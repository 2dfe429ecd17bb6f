import { expect, test } from 'vitest'
import { readEvent } from '../event/event.ts'
import { foldSeries } from './next-date.ts'

const date = (name, day, uri?, status = 'scheduled') => ({
  event: { ...readEvent({ name, startsAt: `2099-03-${day}T18:00:00Z` }), status, series: uri && { uri } },
})

test('a host’s list keeps each series’ next date that is going ahead, and counts the others', () => {
  const dates = [
    date('Choir 1', 10, 'choir', 'cancelled'),
    date('Picnic', 11),
    date('Last quiz', 12, 'quiz'),
    date('Choir 2', 17, 'choir'),
    date('Dance', 18),
    date('Choir 3', 24, 'choir'),
  ]
  const { kept, folded } = foldSeries(dates, Date.parse('2099-03-01'))
  expect(kept.map(({ event }) => event.name)).toEqual(['Picnic', 'Last quiz', 'Choir 2', 'Dance'])
  expect(folded.map(({ next, more }) => [next.event.name, more])).toEqual([['Choir 2', 2]])
})
