import type { TFunction } from 'i18next'
import { dateText } from '../../lib/time/date-text.ts'
import { displayZone } from '../../lib/time/schedule.ts'
import { type ChangeNotice, type EventSummary, isChange, type Notice } from './notice.ts'

export interface Reader {
  t: TFunction
  locale: string
  zone: string
}

export interface Words {
  title: string
  body: string
}

const DATE = { weekday: 'short', day: 'numeric', month: 'short' } as const
const TIME = { hour: 'numeric', minute: '2-digit' } as const

function whenOf(event: EventSummary | undefined, { t, locale, zone }: Reader, withDate = true): string {
  if (event?.startsAt === undefined) return t('notifications.noDate')
  const style = event.allDay ? DATE : { ...(withDate && DATE), ...TIME }
  return dateText(new Intl.DateTimeFormat(locale, { ...style, timeZone: displayZone(event, zone) }), event.startsAt)
}

const whereOf = (event: EventSummary | undefined): string => [event?.room, event?.place].filter(Boolean).join(', ')

function wordsOfChange({ kind, event, newPlace, series }: ChangeNotice, reader: Reader): Words {
  const { t } = reader
  const facts = { when: whenOf(event, reader), place: whereOf(event) }
  const said =
    series && series.count > 1
      ? t(`notifications.series.${series.mixed ? 'mixed' : kind}`, { ...facts, dates: series.count })
      : t(`notifications.said.${kind}`, facts)
  return {
    title: event?.name ?? t('notifications.yourEvent'),
    body: newPlace ? `${said} · ${t('notifications.said.relocated', facts)}` : said,
  }
}

/** A notice in the reader's language and zone, for the inbox and the lock screen. `whoName` names its `who`. */
export function wordsOf(notice: Notice, reader: Reader, whoName?: string): Words {
  const { t } = reader
  const name = whoName ?? t('notifications.someone')
  if (notice.kind === 'badge')
    return { title: t('notifications.badge.title'), body: t('notifications.badge.body', { name }) }
  if (isChange(notice)) return wordsOfChange(notice, reader)
  const { kind, event } = notice
  const title = event.name
  if (kind === 'answered') {
    return { title, body: t(`notifications.answered.${notice.status}`, { name, count: notice.count - 1 }) }
  }
  if ('text' in notice) {
    const text = notice.text || t('notifications.picture')
    return { title, body: t(`notifications.note.${notice.kind}`, { name, text, count: notice.count - 1 }) }
  }
  if (kind === 'invited') return { title, body: t('notifications.invited', { name, when: whenOf(event, reader) }) }
  if (kind === 'published') {
    const facts = { name: notice.group ?? name, when: whenOf(event, reader), count: notice.dates }
    return { title, body: t('notifications.published', facts) }
  }
  const key = notice.kind === 'atStart' && event.allDay ? 'today' : notice.kind
  const place = whereOf(event)
  const said = t(`notifications.said.${key}`, {
    when: whenOf(event, reader, kind !== 'hourBefore'),
    place,
  })
  const isReminder = kind === 'dayBefore' || kind === 'hourBefore' || kind === 'atStart'
  return { title, body: isReminder && place ? `${said} · ${place}` : said }
}
