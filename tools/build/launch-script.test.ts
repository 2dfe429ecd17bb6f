import { expect, test } from 'vitest'
import { wordsNamedIn } from './launch-script.ts'

test('keeps the messages that code names in full, by a plural or by the start of a template', () => {
  const messages = {
    nav: { you: 'You', admin: 'Admin' },
    guests: { going_one: 'one', going_other: 'many', list: 'Guests' },
    status: { cancelled: 'Cancelled', postponed: 'Postponed' },
    door: { title: 'Door' },
  }
  const code = 't("nav.you"); t(\'guests.going\', { count }); t(`status.${status}`); door.title'
  expect(wordsNamedIn(code, messages)).toEqual({
    nav: { you: 'You' },
    guests: { going_one: 'one', going_other: 'many' },
    status: messages.status,
  })
})
