import { expect, test } from 'vitest'
import { dateText } from './date-text.ts'

const TIME = { hour: 'numeric', minute: '2-digit' }

test.each([
  ['fr-CA', { ...TIME, weekday: 'short' }, '09:05', undefined, 'sam. 9 h 05'],
  ['fr-CA', { hour: 'numeric' }, '09:00', undefined, '9 h'],
  ['fr-CA', { hour: 'numeric' }, '00:00', undefined, '0 h'],
  ['fr-FR', TIME, '09:05', undefined, '9:05'],
  ['fr-FR', TIME, '09:05', '10:00', '9:05 – 10:00'],
  ['en-GB', TIME, '00:05', '08:00', '0:05–8:00'],
  ['en-CA', TIME, '09:05', '10:00', '9:05–10:00 a.m.'],
])('%s writes %j at %s to %s as “%s”', (locale, options, from, to, text) => {
  const format = new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' })
  const at = (time) => time && Date.parse(`2027-01-09T${time}Z`)
  expect(dateText(format, at(from), at(to)).replaceAll(/\s/g, ' ')).toBe(text)
})
