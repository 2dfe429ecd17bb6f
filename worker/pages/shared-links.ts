import { SECOND } from '../../src/lib/time/instants.ts'
import { pause } from '../../src/lib/time/pause.ts'
import { PREVIEWS } from '../access/allowances.ts'
import { isWithin } from '../access/rate-limits.ts'
import type { Context } from '../context.ts'
import { appShell } from './app-files.ts'
import { eventStandIn } from './event-stand-in.ts'
import { languageOf } from './plain-page.ts'
import { previewTags } from './preview-tags.ts'
import { findSubject, type Subject } from './subjects.ts'

/** A collection is read from its curator's PDS. */
const PATIENCE = 3 * SECOND

/** The app finds the subject by itself, so a link opens even past the allowance, or with the database down. */
async function subjectOf(c: Context): Promise<Subject | undefined> {
  if (!(await isWithin(c, PREVIEWS))) return undefined
  const finding = findSubject(c, new URL(c.req.url).pathname).catch(console.error)
  return (await Promise.race([finding, pause(PATIENCE)])) ?? undefined
}

/** The app's page, with tags for link previews and search engines, and an event's facts for a first visit. */
export async function serveSharedLink(c: Context): Promise<Response> {
  const [shell, subject] = await Promise.all([appShell(c), subjectOf(c)])
  if (!subject) return shell

  const language = languageOf(c)
  const tags = (await previewTags(subject, c.var.origin, language)).toString()
  shell.headers.delete('ETag')
  shell.headers.append('Vary', 'Accept-Language')
  const page = new HTMLRewriter()
    .on('html', { element: (root) => void root.setAttribute('lang', language) })
    .on('title', { element: (title) => void title.setInnerContent(`${subject.name} · Muster`) })
    .on('meta[name="description"], meta[property^="og:"]', { element: (generic) => void generic.remove() })
    .on('head', { element: (head) => void head.append(tags, { html: true }) })
  if (subject.kind === 'event') {
    const standIn = (await eventStandIn(subject, language)).toString()
    page.on('#root', { element: (root) => void root.setAttribute('data-stand-in', '').append(standIn, { html: true }) })
  }
  return page.transform(shell)
}

/** A browser keeps the link's fragment, so an invitation's key goes along. */
export async function serveSeriesLink(c: Context): Promise<Response> {
  const next = await subjectOf(c)
  if (!next) return appShell(c)
  c.header('Cache-Control', 'no-store')
  return c.redirect(next.path)
}
