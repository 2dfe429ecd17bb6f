import { fold } from '../../lib/text/fold.ts'
import { addDays, weekdayOf } from '../../lib/time/days.ts'
import type { Span } from '../../lib/time/layout.ts'
import { dayIn } from '../../lib/time/zones.ts'
import { eveningDay, type Period, weekendFrom } from './period.ts'

// Every language is understood whichever the app is in, and by the index too. The words are folded, and have neither
// hyphens nor apostrophes.
const WEEKDAYS = [
  'monday|lundi',
  'tuesday|mardi',
  'wednesday|mercredi',
  'thursday|jeudi',
  'friday|vendredi',
  'saturday|samedi',
  'sunday|dimanche',
]
const TODAY = 'today|aujourd ?hui'
const TOMORROW = 'tomorrow|demain'
const DAY_AFTER = 'day after tomorrow|apres ?demain'
const WEEKEND = 'week ?end|fin de semaine'
const TONIGHT = /^(tonight|this evening|ce soir|cette nuit)$/
const PHRASE = new RegExp(
  `^(?:(?:on|this|the|ce|cette|en|le|la) )?(?<before>next |prochaine? )?` +
    `(?<day>${[...WEEKDAYS, TODAY, TOMORROW, DAY_AFTER, WEEKEND].join('|')})` +
    `(?<after> prochaine?)?(?<evening> night| evening| soir| au soir)?$`,
)
const LONGEST_PHRASE = 5
/** The rest of a long text is not looked at. */
const MAX_WORDS = 24

const only = (day: string): Span => ({ first: day, last: day })

/** "Next" is never today, nor the weekend that has begun. */
function daysNamed(name: string, isNext: boolean, today: string): Span {
  const isName = (names: string) => new RegExp(`^(${names})$`).test(name)
  const ahead = [TODAY, TOMORROW, DAY_AFTER].findIndex(isName)
  if (ahead >= 0) return only(addDays(today, ahead))
  if (isName(WEEKEND)) return weekendFrom(isNext && weekdayOf(today) >= 6 ? addDays(today, 2) : today)
  const wait = (WEEKDAYS.findIndex(isName) + 8 - weekdayOf(today)) % 7
  return only(addDays(today, isNext && !wait ? 7 : wait))
}

function periodNamed(phrase: string, now: number, zone: string): Period | undefined {
  if (TONIGHT.test(phrase)) return { ...only(eveningDay(now, zone)), evening: true }
  const { day, before, after, evening } = PHRASE.exec(phrase)?.groups ?? {}
  return day ? { ...daysNamed(day, !!(before ?? after), dayIn(now, zone)), evening: !!evening } : undefined
}

/** The days that a search names, as in "jazz saturday night", and the rest of its text. */
export function readDateWords(text: string, now: number, zone: string): { period: Period; rest: string } | undefined {
  const words = text.trim().split(/\s+/)
  const plain = words.slice(0, MAX_WORDS).map((word) => fold(word).replace(/[\p{P}ʼ]/gu, ''))
  for (let length = Math.min(LONGEST_PHRASE, plain.length); length > 0; length--) {
    for (let at = 0; at + length <= plain.length; at++) {
      const period = periodNamed(plain.slice(at, at + length).join(' '), now, zone)
      if (period) return { period, rest: words.toSpliced(at, length).join(' ') }
    }
  }
  return undefined
}
