import i18next from 'i18next'
import { regionalLocale } from '../../lib/text/languages.ts'
import { dateText } from '../../lib/time/date-text.ts'
import { DAY } from '../../lib/time/instants.ts'
import { dayIn } from '../../lib/time/zones.ts'
import { Signal, useSignal } from '../state/signal.ts'

const STYLES = {
  time: { hour: 'numeric', minute: '2-digit' },
  weekdayTime: { weekday: 'short', hour: 'numeric', minute: '2-digit' },
  dateTime: { weekday: 'short', day: 'numeric', month: 'short', hour: 'numeric', minute: '2-digit' },
  longDate: { weekday: 'long', day: 'numeric', month: 'long' },
  shortDate: { weekday: 'short', day: 'numeric', month: 'short' },
  dayMonth: { day: 'numeric', month: 'long' },
  shortDayMonth: { day: 'numeric', month: 'short' },
  monthYear: { month: 'long', year: 'numeric' },
  weekday: { weekday: 'long' },
  shortWeekday: { weekday: 'short' },
  hour: { hour: 'numeric' },
} satisfies Record<string, Intl.DateTimeFormatOptions>

export type DateStyle = keyof typeof STYLES

/** Dates and times in one locale, in the viewer's zone unless another is given. */
export class Formats {
  readonly locale: string
  readonly zone: string
  readonly #relative: Intl.RelativeTimeFormat
  readonly #formats = new Map<string, Intl.DateTimeFormat>()

  constructor(locale: string, zone: string) {
    this.locale = locale
    this.zone = zone
    this.#relative = new Intl.RelativeTimeFormat(locale, { numeric: 'auto' })
  }

  #format(style: DateStyle, timeZone: string, instant: number): Intl.DateTimeFormat {
    const options = STYLES[style]
    // Within half a year, a date is clear without its year.
    const withYear = 'day' in options && Math.abs(instant - Date.now()) > 180 * DAY
    const key = `${style} ${timeZone} ${withYear}`
    let format = this.#formats.get(key)
    if (!format) {
      format = new Intl.DateTimeFormat(this.locale, { ...options, timeZone, ...(withYear && { year: 'numeric' }) })
      this.#formats.set(key, format)
    }
    return format
  }

  instant(instant: number, style: DateStyle, zone = this.zone): string {
    return dateText(this.#format(style, zone, instant), instant)
  }

  range(from: number, to: number, style: DateStyle, zone = this.zone): string {
    return dateText(this.#format(style, zone, from), from, to)
  }

  /** A calendar date given as YYYY-MM-DD. */
  day(day: string, style: DateStyle): string {
    return this.instant(Date.parse(day), style, 'UTC')
  }

  /** A range of calendar dates. */
  days(first: string, last: string): string {
    return this.range(Date.parse(first), Date.parse(last), 'shortDayMonth', 'UTC')
  }

  #measure(amount: number, unit: string): string {
    return amount.toLocaleString(this.locale, { style: 'unit', unit, maximumSignificantDigits: amount < 100 ? 2 : 3 })
  }

  distance(metres: number): string {
    return metres < 950
      ? this.#measure(Math.max(50, Math.round(metres / 50) * 50), 'meter')
      : this.#measure(metres / 1000, 'kilometer')
  }

  bytes(bytes: number): string {
    return bytes < 1e6 ? this.#measure(Math.ceil(bytes / 1000), 'kilobyte') : this.#measure(bytes / 1e6, 'megabyte')
  }

  /** "Today", "Tomorrow" or "Yesterday", if the date is one of those. */
  nearDay(day: string, now: number): string | undefined {
    const days = (Date.parse(day) - Date.parse(dayIn(now, this.zone))) / DAY
    if (!(Math.abs(days) <= 1)) return undefined
    return this.sentence(this.#relative.format(days, 'day'))
  }

  /** French names its days and months in lower case, except at the start of a line. */
  sentence(text: string): string {
    return text.charAt(0).toLocaleUpperCase(this.locale) + text.slice(1)
  }
}

// Not from `useTranslation`, which costs more than the rest of a list's row.
const currentLanguage = new Signal(i18next.language)
i18next.on('languageChanged', (language) => currentLanguage.set(language))

const byLanguage = new Map<string, Formats>()

export function currentFormats(language = currentLanguage.get()): Formats {
  let formats = byLanguage.get(language)
  if (!formats) {
    const locale = regionalLocale(language, navigator.languages)
    formats = new Formats(locale, new Intl.DateTimeFormat().resolvedOptions().timeZone)
    byLanguage.set(language, formats)
  }
  return formats
}

export const useFormats = (): Formats => currentFormats(useSignal(currentLanguage))
