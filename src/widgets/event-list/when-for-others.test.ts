import { createInstance } from 'i18next'
import { expect, test } from 'vitest'
import english from '../../../locales/en.json' with { type: 'json' }
import { readEvent } from '../../domain/event/event.ts'
import { Formats } from '../../ui/display/formats.ts'
import { describeWhenForOthers } from './when-for-others.ts'

const t = await createInstance().init({ lng: 'en', resources: { en: { translation: english } } })

test.each([
  ['America/Toronto', 'inperson', /^Friday,? 8 January.* 20:00$/],
  ['America/Toronto', 'hybrid', /^Friday,? 8 January.* 20:00 GMT-5$/],
  ['America/Toronto', 'virtual', /^Friday,? 8 January.* 20:00 GMT-5$/],
  ['UTC', 'inperson', /^Saturday,? 9 January.* 2:00 CET$/],
  [undefined, 'inperson', /^Saturday,? 9 January.* 2:00 CET$/],
])('a host in Paris tells others of an event in %s, %s, as %s', (timezone, mode, expected) => {
  const event = readEvent({ name: 'Quiz', startsAt: '2027-01-09T01:00:00Z', timezone, mode })
  const { date, time } = describeWhenForOthers(event, new Formats('en-GB', 'Europe/Paris'), t)
  expect(`${date} ${time}`).toMatch(expected)
})
