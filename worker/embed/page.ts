// Pages for other sites to frame. They have no script and nothing to press but links, so a frame can trick nobody.
import { html, raw } from 'hono/html'
import { EMBED_PREFIX } from '../../src/domain/sharing/embeds.ts'
import { artOf } from '../../src/lib/art/art.ts'
import { artSvg } from '../../src/lib/art/files.ts'
import { dateText } from '../../src/lib/time/date-text.ts'
import { zoneAbbreviation } from '../../src/lib/time/zone-abbreviation.ts'
import type { Context } from '../context.ts'
import { type EventWording, eventWording } from '../pages/event-wording.ts'
import { languageOf, type Markup, wordsIn } from '../pages/plain-page.ts'
import { type EventSubject, findSubject, type ListSubject, type Subject } from '../pages/subjects.ts'
import { STYLE } from './style.ts'

const THEMES = ['light', 'dark']

const figure = ({ seed, picture }: Subject): Markup =>
  html`<figure>${raw(artSvg(artOf(seed)))}${picture && html`<img src="${picture}" alt="" loading="lazy">`}</figure>`

const link = (path: string, content: Markup | string): Markup =>
  html`<a href="${path}" target="_blank" rel="noopener">${content}</a>`

/** A line breaks between its parts before it breaks inside one. */
const lines = (...texts: (string | undefined)[]) =>
  texts.map(
    (text) =>
      text && html`<small dir="auto">${text.split(/(?<= ·) /).map((part) => html`<span>${part}</span> `)}</small>`,
  )

const facts = (name: Markup, { status, when, where }: EventWording): Markup =>
  html`<div>${status && html`<mark>${status}</mark>`}${name}${lines(when, where)}</div>`

const strong = ({ name }: Subject): Markup => html`<strong dir="auto">${name}</strong>`
const heading = ({ name }: Subject): Markup => html`<h1 dir="auto">${name}</h1>`

type Describe = Awaited<ReturnType<typeof eventWording>>

const list = (events: EventSubject[], describe: Describe): Markup =>
  html`<ul>${events.map((each) => html`<li>${link(each.path, html`${figure(each)}${facts(strong(each), describe(each.event))}`)}</li>`)}</ul>`

/** In the conference's own time, which each day's heading names. */
function timetable({ events, timezone }: ListSubject, describe: Describe, language: string): Markup {
  const format = (options: Intl.DateTimeFormatOptions) => {
    const formatter = new Intl.DateTimeFormat(language, { ...options, timeZone: timezone ?? 'UTC' })
    return ({ event: { startsAt } }: EventSubject) => (startsAt === undefined ? '' : dateText(formatter, startsAt))
  }
  const dateOf = format({ weekday: 'long', month: 'long', day: 'numeric' })
  const zoneOf = ({ event: { startsAt = 0 } }: EventSubject) => zoneAbbreviation(startsAt, language, timezone ?? 'UTC')
  const dayOf = (talk: EventSubject) => dateOf(talk) && `${dateOf(talk)} · ${zoneOf(talk)}`
  const timeOf = format({ hour: 'numeric', minute: '2-digit' })
  const row = (talk: EventSubject) => {
    const { status, where } = describe(talk.event)
    const about = facts(strong(talk), { status, when: talk.event.speakers?.join(', '), where })
    return html`<li>${link(talk.path, html`<time>${timeOf(talk)}</time>${about}`)}</li>`
  }
  const days = [...Map.groupBy(events, dayOf)]
  return html`${days.map(([day, talks]) => html`${day && html`<h2>${day}</h2>`}<ul>${talks.map(row)}</ul>`)}`
}

async function contentOf(subject: Subject, language: string, nothingComing: string): Promise<Markup> {
  const describe = await eventWording(language)
  const top = (wording: EventWording) => link(subject.path, html`${figure(subject)}${facts(heading(subject), wording)}`)
  if (subject.kind === 'event') return html`<article>${top(describe(subject.event))}</article>`
  const events = subject.kind === 'list' ? list(subject.events, describe) : timetable(subject, describe, language)
  return html`<header>${top({ when: subject.description })}</header>
    ${subject.events.length ? events : html`<p>${nothingComing}</p>`}`
}

/** A sealed event gets the same page as one that does not exist. */
export async function serveEmbed(c: Context): Promise<Response> {
  const language = languageOf(c)
  const [subject, { embed, preview }] = await Promise.all([
    findSubject(c, new URL(c.req.url).pathname.slice(EMBED_PREFIX.length)),
    wordsIn(language, 'worker'),
  ])
  const content = subject ? await contentOf(subject, language, preview.nothingComing) : html`<h1>${embed.missing}</h1>`
  const invitation = !subject ? embed.discover : subject.kind === 'event' ? embed.answer : embed.more
  c.header('Vary', 'Accept-Language', { append: true })
  c.header('Cache-Control', subject ? 'public, max-age=60' : 'no-store')
  return c.html(
    html`<!doctype html>
    <html lang="${language}" data-theme="${THEMES.find((theme) => theme === c.req.query('theme')) ?? 'auto'}">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="robots" content="noindex">
        <title>${subject && `${subject.name} · `}Muster</title>
        <style>${raw(STYLE)}</style>
      </head>
      <body><main>${content}</main><footer>${link(subject?.path ?? '/discover', invitation)}</footer></body>
    </html>`,
    subject ? 200 : 404,
  )
}
