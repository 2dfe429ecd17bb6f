import type { IndexedEvent } from '../../src/atproto/api/index-api.ts'
import { readEvent } from '../../src/domain/event/event.ts'
import { eventPath } from '../../src/domain/records/paths.ts'
import { eventUriOf } from '../../src/domain/records/uris.ts'
import { knownDid } from '../api/params.ts'
import { findEvent } from '../catalog/views.ts'
import type { Context } from '../context.ts'
import { appShell } from './app-files.ts'
import { eventMetadata } from './event-metadata.ts'
import { eventStandIn } from './event-stand-in.ts'
import { languageOf } from './plain-page.ts'

async function eventAt(c: Context): Promise<IndexedEvent | undefined> {
  const { actor = '', rkey = '' } = c.req.param()
  const did = await knownDid(c, actor)
  return did ? findEvent(c.var.db, eventUriOf(did, rkey)) : undefined
}

/** The app's page, with the event in it for a first visit, and for link previews and search engines. */
export async function serveEventPage(c: Context): Promise<Response> {
  // The app can load an event without the index, so the page must open even if the database does not.
  const [shell, view] = await Promise.all([appShell(c), eventAt(c).catch(console.error)])
  const event = view && readEvent(view.value, view.places)
  if (!view || !event) return shell

  const metadata = (await eventMetadata(view, event, c.var.origin + eventPath(view.uri))).toString()
  const language = languageOf(c)
  const standIn = (await eventStandIn(view, event, language)).toString()
  shell.headers.delete('ETag')
  shell.headers.append('Vary', 'Accept-Language')
  return new HTMLRewriter()
    .on('html', { element: (page) => void page.setAttribute('lang', language) })
    .on('#root', { element: (root) => void root.setAttribute('data-stand-in', '').append(standIn, { html: true }) })
    .on('title', { element: (title) => void title.setInnerContent(`${event.name} · Muster`) })
    .on('meta[name="description"], meta[property^="og:"]', { element: (generic) => void generic.remove() })
    .on('head', { element: (head) => void head.append(metadata, { html: true }) })
    .transform(shell)
}
