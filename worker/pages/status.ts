import { html } from 'hono/html'
import { readHealth } from '../api/health.ts'
import type { Context } from '../context.ts'
import { factTable, plainPage, readerOf } from './plain-page.ts'

/** What `_health` says, for people. */
export async function serveStatus(c: Context): Promise<Response> {
  const { ready, stream, backfill, waiting, skipped } = await readHealth(c)
  const { language, words } = await readerOf(c)
  const { status: text } = words
  const count = (value = 0) => value.toLocaleString(language)
  const lag = stream.lagSeconds.toLocaleString(language, { style: 'unit', unit: 'second', unitDisplay: 'long' })
  const time = (iso: string) =>
    new Date(iso).toLocaleString(language, { dateStyle: 'long', timeStyle: 'long', timeZone: 'UTC' })
  const reasons = Object.entries(text.skipped.reasons).map(([reason, label]): [string, string] => [
    label,
    count(skipped.reasons[reason]),
  ])

  return plainPage(
    c,
    text.title,
    html`
      <p>${ready ? text.ready : text.notReady}</p>
      <h2>${text.stream.title}</h2>
      ${factTable([
        [text.stream.host, stream.host ? new URL(stream.host).host : text.stream.disconnected],
        [text.stream.lag, lag],
        [text.stream.changesWaiting, count(waiting.changes)],
        [text.stream.writeError, stream.writeError],
      ])}
      <h2>${text.backfill.title}</h2>
      ${factTable([
        [text.backfill.relay, text.backfill.relayStates[backfill.relay]],
        [text.backfill.walkedAt, backfill.walkedAt && time(backfill.walkedAt)],
        [text.backfill.accounts, count(backfill.accounts)],
        [text.backfill.accountsWaiting, count(backfill.accountsWaiting)],
        [text.backfill.failingHosts, count(backfill.failingHosts)],
        [text.backfill.addressesWaiting, count(waiting.addresses)],
      ])}
      <h2>${text.skipped.title}</h2>
      ${factTable([...reasons, [text.skipped.frames, count(skipped.frames)]])}
      <p><a href="/api/docs">${words.docs.title}</a></p>
      <p><small>${words.credit}</small></p>`,
  )
}
