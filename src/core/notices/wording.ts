import type { TFunction } from 'i18next'
import { displayZone } from '../time/schedule.ts'
import type { EventSummary, Notice } from './notice.ts'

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

function whenOf(event: EventSummary, { t, locale, zone }: Reader, withDate = true): string {
  if (event.startsAt === undefined) return t('notifications.noDate')
  const style = event.allDay ? DATE : { ...(withDate && DATE), ...TIME }
  return new Date(event.startsAt).toLocaleString(locale, { ...style, timeZone: displayZone(event, zone) })
}

/** A notice in the reader's language and zone, for the inbox and the lock screen. `whoName` names its `who`. */
export function wordsOf(notice: Notice, reader: Reader, whoName?: string): Words {
  const { t } = reader
  const name = whoName ?? t('notifications.someone')
  if (notice.kind === 'badge')
    return { title: t('notifications.badge.title'), body: t('notifications.badge.body', { name }) }
  const { kind, event } = notice
  const title = event.name
  if (kind === 'answered') {
    return { title, body: t(`notifications.answered.${notice.status}`, { name, count: notice.count - 1 }) }
  }
  const key = kind === 'atStart' && event.allDay ? 'today' : kind
  const said = t(`notifications.said.${key}`, {
    when: whenOf(event, reader, kind !== 'hourBefore'),
    place: event.place,
  })
  const isReminder = kind === 'dayBefore' || kind === 'hourBefore' || kind === 'atStart'
  return { title, body: isReminder && event.place ? `${said} · ${event.place}` : said }
}
