import { createInstance } from 'i18next'
import { expect, test } from 'vitest'
import english from '../../../locales/en.json'
import french from '../../../locales/fr-CA.json'
import { withEnglish } from './english-fallback.ts'

const ENGLISH = {
  event: { save: 'Save', share: 'Share', edit: 'Edit' },
  guests: { count_one: '{{count}} guest', count_other: '{{count}} guests' },
}

const inPolish = (words) =>
  createInstance().init({ lng: 'pl', resources: { pl: { translation: withEnglish(ENGLISH, 'pl', words) } } })

test('a missing or blank string is in English, and the rest are not', async () => {
  const t = await inPolish({ event: { save: 'Zapisz', share: '' } })
  expect(['save', 'share', 'edit'].map((key) => t(`event.${key}`))).toEqual(['Zapisz', 'Share', 'Edit'])
})

test.each([
  [undefined, ['1 guest', '3 guests', '5 guests']],
  [{ guests: { count_few: '{{count}} goście' } }, ['1 guest', '3 goście', '5 guests']],
])('a plural has every form of the language, given %j', async (words, expected) => {
  const t = await inPolish(words)
  expect([1, 3, 5].map((count) => t('guests.count', { count }))).toEqual(expected)
})

test('a complete language is left as it is', () => {
  expect(withEnglish(english, 'fr-CA', french)).toEqual(french)
  expect(withEnglish(english, 'en', english)).toEqual(english)
})
