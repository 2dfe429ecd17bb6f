import { html } from 'hono/html'
import { OEMBED_PATH } from '../../src/domain/sharing/embeds.ts'
import { artOf } from '../../src/lib/art/art.ts'
import { previewPath } from '../../src/lib/art/files.ts'
import { textOf } from '../../src/lib/json.ts'
import { plainText } from '../plain-text.ts'
import { eventWording } from './event-wording.ts'
import { wordsIn } from './plain-page.ts'
import { MAX_SUMMARY, structuredData } from './structured-data.ts'
import type { Subject } from './subjects.ts'

/** When and where come first, since a preview shows only a line or two. */
async function summaryOf(subject: Subject, language: string): Promise<string | undefined> {
  const [describe, { preview }] = await Promise.all([eventWording(language), wordsIn(language, 'worker')])
  const line = (...parts: (string | undefined)[]) => textOf(parts.filter(Boolean).join(' · '), MAX_SUMMARY)
  if (subject.kind === 'event') {
    const { status, when, where } = describe(subject.event)
    return line(status, when, where, plainText(subject.event.description))
  }
  const next = subject.events.find(({ event }) => event.status !== 'cancelled')
  const coming = next ? preview.next.replace('{{name}}', () => next.name) : preview.nothingComing
  return line(plainText(subject.description), coming, next && describe(next.event).when)
}

/** Open Graph tags and their kin, for the `head` of a subject's page. `html` escapes what it is given. */
export async function previewTags(subject: Subject, origin: string, language: string) {
  const { name, path, picture, seed } = subject
  const event = subject.kind === 'event' ? subject.event : undefined
  const [url, image] = [origin + path, origin + (picture ?? previewPath(artOf(seed)))]
  const summary = await summaryOf(subject, language)
  const properties = {
    'og:type': 'website',
    'og:site_name': 'Muster',
    'og:title': name,
    'og:description': summary,
    'og:url': url,
    'og:image': image,
    'og:image:alt': event?.cover?.alt,
  }
  const names = {
    description: summary,
    // A host's picture is a small square.
    'twitter:card': picture && !event ? 'summary' : 'summary_large_image',
    robots: event?.listed === false ? 'noindex' : undefined,
  }
  return html`
    ${Object.entries(properties).map(([key, text]) => text && html`<meta property="${key}" content="${text}">`)}
    ${Object.entries(names).map(([key, text]) => text && html`<meta name="${key}" content="${text}">`)}
    <link rel="canonical" href="${url}">
    <link rel="alternate" type="application/json+oembed" href="${origin}${OEMBED_PATH}?url=${encodeURIComponent(url)}">
    ${subject.kind === 'event' && structuredData(subject, origin, image)}
  `
}
