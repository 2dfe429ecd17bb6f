import type { TFunction } from 'i18next'
import { readQuestions } from '../../../domain/admission/questions.ts'
import { readTerms } from '../../../domain/admission/terms.ts'
import { readIssuers } from '../../../domain/attest/authority.ts'
import { readEvent } from '../../../domain/event/event.ts'
import { readCoHosts } from '../../../domain/event/permissions.ts'
import { PICTURE_WARNINGS, pictureWarningOf } from '../../../domain/moderation/self-labels.ts'
import { addressLine } from '../../../domain/place/address.ts'
import { BADGE_DEFINITION, COLLECTION, NOTE, SERIES } from '../../../domain/records/nsids.ts'
import { blobCid } from '../../../domain/records/pictures.ts'
import { SCHEDULE, templateIn } from '../../../domain/series/merge-series.ts'
import { readRule } from '../../../domain/series/repeat.ts'
import { dayOfEvent } from '../../../domain/series/series.ts'
import { readTicketTypes } from '../../../domain/tickets/ticket-types.ts'
import { isObject, type JsonObject, objectOf, objectsOf, textOf } from '../../../lib/json.ts'
import type { Formats } from '../../../ui/display/formats.ts'
import { describeWhen } from '../../../widgets/event-list/index.ts'
import { describeRepeat } from '../../event/page/index.ts'

/** What a field is called, and what one version holds in it. */
export interface FieldInWords {
  label: string
  lines: (string | false | undefined)[]
  picture?: { cid: string; isSealed: boolean }
  /** DIDs, to be shown by name. */
  people?: string[]
}

/** Another app's value, without the punctuation of JSON. */
function plainly(value: unknown, t: TFunction): string {
  if (Array.isArray(value)) return value.map((each) => plainly(each, t)).join(', ')
  if (typeof value === 'boolean') return t(`outbox.conflict.${value ? 'yes' : 'no'}`)
  if (!isObject(value)) return typeof value === 'number' ? String(value) : (textOf(value) ?? '')
  const entries = Object.entries(value).filter(([key]) => key !== '$type')
  return entries.map(([key, each]) => `${key}: ${plainly(each, t)}`).join(' · ')
}

function otherField(field: string, record: JsonObject, t: TFunction): FieldInWords {
  const path = field.split('.').filter(Boolean)
  const value = path.reduce<unknown>((outer, key) => objectOf(outer)[key], record)
  return { label: t('outbox.conflict.otherApp', { name: path.at(-1) }), lines: [plainly(value, t)] }
}

function admissionLines(event: JsonObject, t: TFunction): FieldInWords['lines'] {
  const { entry = 'free', capacity, waitlist, friends } = readTerms(event) ?? {}
  return [
    t(`entry.${entry}.name`),
    capacity === undefined ? t('editor.noLimit') : t('outbox.conflict.places', { count: capacity }),
    capacity !== undefined && entry === 'free' && t(waitlist ? 'editor.waitlist' : 'outbox.conflict.noWaitlist'),
    !!friends && t('reply.mayBring', { count: friends }),
    ...readTicketTypes(event).map(({ name, price, currency, url }) => `${name} · ${price} ${currency} · ${url}`),
    ...readQuestions(event).map(({ label, options }) => [label, ...options].join(' · ')),
  ]
}

function eventField(field: string, record: JsonObject, formats: Formats, t: TFunction): FieldInWords {
  const event = readEvent(record)
  if (!event) return otherField(field, record, t)
  const { place, links, tags, sealed } = event
  const when = describeWhen(event, formats, t)
  const cover = event.cover ?? event.sealedCover
  const known: Record<string, FieldInWords> = {
    name: { label: t('editor.name'), lines: [event.name] },
    status: { label: t('editor.status'), lines: [t(`status.${event.status}`)] },
    time: { label: t('editor.when'), lines: [when.date, when.time, when.local] },
    description: { label: t('editor.description'), lines: [event.description] },
    place: { label: t('editor.where'), lines: [place?.name, place && addressLine(place)] },
    joinLink: { label: t('editor.joinLink'), lines: [event.joinLink] },
    links: {
      label: t('outbox.conflict.links'),
      lines: links.map(({ uri, name }) => (name ? `${name} · ${uri}` : uri)),
    },
    audience: {
      label: t('visibility.question'),
      lines: [t(`visibility.${sealed ?? (event.listed ? 'public' : 'unlisted')}`)],
    },
    '.mode': { label: t('editor.mode'), lines: [t(`mode.${event.mode}`)] },
    '.media': {
      label: t('editor.cover.title'),
      lines: [cover?.alt],
      picture: cover && { cid: cover.cid, isSealed: !!sealed },
    },
    '.additionalData.tags': { label: t('editor.tags'), lines: [tags.join(', ')] },
    '.additionalData.externalSource': { label: t('event.signUp'), lines: [event.signUp?.uri] },
    '.additionalData.rooms': { label: t('programme.rooms.title'), lines: event.rooms ?? [] },
    '.additionalData.room': { label: t('programme.talk.room'), lines: [event.room] },
    '.additionalData.speakers': { label: t('programme.talk.speakers'), lines: event.speakers ?? [] },
    '.admission': { label: t('guestList.title'), lines: admissionLines(record, t) },
    '.rsvpExpected': { label: t('editor.rsvpExpected'), lines: [plainly(event.rsvpExpected, t)] },
    '.issuers': { label: t('signing.issuers.title'), lines: [], people: readIssuers(record) },
    '.hosts': { label: t('coHosts.title'), lines: [], people: readCoHosts(record).map(({ did }) => did) },
    '.series': { label: t('outbox.conflict.partOfSeries'), lines: [plainly(!!event.series, t)] },
  }
  return known[field] ?? otherField(field, record, t)
}

function scheduleField(series: JsonObject, { locale }: Formats, t: TFunction): FieldInWords {
  const start = dayOfEvent(templateIn(series))
  const repeat = readRule(series.rule, start)
  const day = (date: string) =>
    new Intl.DateTimeFormat(locale, { dateStyle: 'long', timeZone: 'UTC' }).format(new Date(date))
  const lines = repeat && [
    describeRepeat(repeat, start, locale, t),
    t('outbox.conflict.from', { date: day(start) }),
    repeat.ends === 'on' && t('outbox.conflict.until', { date: day(repeat.until) }),
    repeat.ends === 'after' && t('outbox.conflict.dates', { count: Number(repeat.count) }),
  ]
  return { label: t('repeat.label'), lines: lines ?? [] }
}

/** A badge's or a collection's. */
function recordField(field: string, record: JsonObject, t: TFunction): FieldInWords {
  const cid = blobCid(record.image)
  const known: Record<string, FieldInWords> = {
    name: { label: t('editor.name'), lines: [textOf(record.name)] },
    description: { label: t('editor.description'), lines: [textOf(record.description)] },
    image: { label: t('outbox.conflict.image'), lines: [], picture: cid ? { cid, isSealed: false } : undefined },
    issuers: { label: t('signing.issuers.title'), lines: [], people: readIssuers(record) },
  }
  return known[field] ?? otherField(field, record, t)
}

function noteField(field: string, note: JsonObject, t: TFunction): FieldInWords {
  const warning = PICTURE_WARNINGS.find((each) => each === pictureWarningOf(note))
  const known: Record<string, FieldInWords> = {
    text: { label: t('notes.write.edit'), lines: [textOf(note.text)] },
    images: {
      label: t('notes.pictures'),
      lines: [
        ...objectsOf(note.images).map(({ alt }) => textOf(alt) ?? t('notes.picture')),
        warning && t(`notes.warning.${warning}`),
      ],
    },
  }
  return known[field] ?? otherField(field, note, t)
}

/** A field of a merge, in words. */
export function describeField(field: string, record: JsonObject, formats: Formats, t: TFunction): FieldInWords {
  if (record.$type === SERIES) {
    if (field === SCHEDULE) return scheduleField(record, formats, t)
    const words = eventField(field, templateIn(record), formats, t)
    // The template's own date is only the first of many.
    return field === 'time' ? { ...words, lines: words.lines.slice(1) } : words
  }
  if (record.$type === NOTE) return noteField(field, record, t)
  const isOther = record.$type === COLLECTION || record.$type === BADGE_DEFINITION
  return isOther ? recordField(field, record, t) : eventField(field, record, formats, t)
}
