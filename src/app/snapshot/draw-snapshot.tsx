import i18next from 'i18next'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { MemoryRouter } from 'react-router'
import type { AgendaSnapshot, Frame } from '../../domain/snapshot.ts'
import { CalendarPage } from '../../screens/calendar/agenda/index.ts'
import { shownAccount } from '../../services/session/index.ts'
import { whenIdle } from '../../ui/browser/scheduling.ts'
import { currentFormats } from '../../ui/display/formats.ts'
import { Offscreen } from '../../ui/state/offscreen.ts'
import { liveQueriesDrawn } from '../../ui/state/use-live.ts'
import { Layout } from '../Layout.tsx'
import type { Period } from './periods.ts'

/** More than a screenful. The rest come with the app. */
export const SNAPSHOT_ROWS = 20

/** The browser escapes all text as it writes the elements out. */
function partsOf(container: HTMLElement): string[] {
  // A copy in the page's own document would load its pictures.
  const copy = document.implementation.createHTMLDocument().importNode(container, true)
  // Whether there is a signal may have changed, and a blob's address ends with its page.
  for (const passing of copy.querySelectorAll('output > *, img[src^="blob:"]')) passing.remove()
  for (const needsScript of copy.querySelectorAll<HTMLElement>('button, label')) needsScript.inert = true
  return copy.innerHTML.split(/(?=<(?:section|article)\b)/)
}

/** Draws the real calendar out of sight, as it will look in each period. Undefined if `signal` calls it off. */
export async function drawSnapshot(periods: Period[], signal: AbortSignal): Promise<AgendaSnapshot | undefined> {
  const account = shownAccount() ?? ''
  const container = document.createElement('div')
  const root = createRoot(container)
  const places = new Map<string, number>()
  const placeOf = (part: string) => places.get(part) ?? places.set(part, places.size).size - 1
  const frames: Frame[] = []
  try {
    for (const period of periods) {
      await whenIdle()
      if (signal.aborted) return undefined
      flushSync(() =>
        root.render(
          <Offscreen value={{ now: period.from, rows: SNAPSHOT_ROWS }}>
            <MemoryRouter>
              <Layout>
                <CalendarPage />
              </Layout>
            </MemoryRouter>
          </Offscreen>,
        ),
      )
      await liveQueriesDrawn()
      frames.push({ ...period, parts: partsOf(container).map(placeOf) })
    }
  } finally {
    root.unmount()
  }
  if (signal.aborted) return undefined
  return {
    account,
    build: import.meta.url,
    language: i18next.language,
    browserLanguages: [...navigator.languages],
    zone: currentFormats().zone,
    title: i18next.t('app.title', { title: i18next.t('nav.calendar') }),
    frames,
    parts: [...places.keys()],
  }
}
