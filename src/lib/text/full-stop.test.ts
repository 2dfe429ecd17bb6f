import { createInstance } from 'i18next'
import { expect, test } from 'vitest'
import { oneFullStop } from './full-stop.ts'

test.each([
  ['7:00 p.m.', 'From 7:00 p.m. To 7:00 p.m.'],
  ['9 févr.', 'From 9 févr. To 9 févr.'],
  ['19 h 00', 'From 19 h 00. To 19 h 00.'],
  ['a..b', 'From a..b. To a..b.'],
])('a sentence can end on “%s”', async (value, text) => {
  const t = await createInstance()
    .use(oneFullStop)
    .init({
      lng: 'en',
      postProcess: oneFullStop.name,
      resources: { en: { translation: { span: 'From {{value}}. To {{value}}.' } } },
    })
  expect(t('span', { value })).toBe(text)
})
