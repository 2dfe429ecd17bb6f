import { html, raw } from 'hono/html'
import { addressLine } from '../../src/domain/place/address.ts'
import { artOf } from '../../src/lib/art/art.ts'
import { artSvg } from '../../src/lib/art/files.ts'
import { plainText } from '../plain-text.ts'
import { whenOf } from './event-wording.ts'
import { wordsIn } from './plain-page.ts'
import { type EventSubject, nameOf } from './subjects.ts'

// The event page's own measures, so that little moves when the app takes over. The variables are the app's.
const STYLE = `[data-stand-in] {
  main { margin-left: var(--rail) }
  figure { display: grid; place-items: center; height: clamp(8rem, 32dvh, 22rem); margin: 4.25rem var(--gutter) 0 }
  figure > * { max-width: 100%; max-height: 100%; min-height: 0; border-radius: var(--radius-large) }
  svg { width: auto; height: 100% }
  section { display: grid; gap: 1.1rem; max-width: 44rem; margin-inline: auto; padding: 1.15rem var(--gutter) }
  h1 { margin-bottom: 0.7rem; font-size: clamp(1.6rem, 7.5vw, 2.6rem); line-height: 1.1 }
  dt { font: 650 1.05rem var(--heading-font) }
  dt:first-child::first-letter { text-transform: uppercase }
  dd { color: var(--muted); font-size: 0.92rem }
  dd + dt { margin-top: 0.9rem }
  mark { display: inline-block; margin-bottom: 0.6rem; padding: 0.1rem 0.6rem; border-radius: 1rem; font-weight: 600 }
  @media (width >= 56rem) {
    article { display: grid; grid-template-columns: minmax(0, 2fr) minmax(0, 3fr); gap: 2.5rem; align-items: start;
      max-width: 64rem; margin-inline: auto; padding: 6rem var(--gutter) 3rem }
    figure { height: auto; margin: 0 }
    svg { width: 100%; height: auto }
    section { margin: 0; padding: 0 }
  }
}`

/** What a shared link shows until the app has loaded. `html` escapes what it is given. */
export async function eventStandIn({ view, event, picture: cover, seed }: EventSubject, language: string) {
  const [words, statuses, modes] = await Promise.all([
    wordsIn(language, 'event'),
    wordsIn(language, 'status'),
    wordsIn(language, 'mode'),
  ])
  const { place, status } = event
  const address = place && addressLine(place)
  const facts = [
    whenOf(event, language),
    place?.name ? [place.name, address] : address && [address],
    event.mode !== 'inperson' && [modes.virtual],
  ]
  return html`
    <style>${raw(STYLE)}</style>
    <main><article>
      <figure>${cover ? html`<img src="${cover}" alt="${event.cover?.alt ?? ''}">` : raw(artSvg(artOf(seed)))}</figure>
      <section>
        <header>
          ${status !== 'scheduled' && html`<mark class="tinted" data-tone="warning">${statuses[status]}</mark>`}
          <h1 dir="auto">${event.name}</h1>
          <p class="muted">${words.hostedBy.replace('{{name}}', () => nameOf(view.creator))}</p>
        </header>
        <dl>${facts.map((fact) => fact && html`<dt>${fact[0]}</dt><dd>${fact[1]}</dd>`)}</dl>
        <p dir="auto">${plainText(event.description)}</p>
      </section>
    </article></main>`
}
