import { expect, test } from 'vitest'
import { agendaDay } from './schedule.ts'

test.each(['Pacific/Auckland', 'UTC', 'America/Vancouver'])('the last date there is is not today in %s', (zone) => {
  expect(agendaDay({ startsAt: Date.parse('9999-12-31T20:00:00Z') }, zone, Date.UTC(2030, 0))).toBe('9999-12-31')
})
