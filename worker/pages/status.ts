import { html } from 'hono/html'
import { readHealth } from '../api/health.ts'
import { nextMidnight } from '../budget/shares.ts'
import { DailyLimitError } from '../catalog/database.ts'
import type { Context } from '../context.ts'
import { factTable, plainPage, readerOf } from './plain-page.ts'

/** What `_health` says, for people. */
export async function serveStatus(c: Context): Promise<Response> {
  const { language, words } = await readerOf(c)
  const { status: text } = words
  const count = (value = 0) => value.toLocaleString(language)
  const time = (instant: string | number) =>
    new Date(instant).toLocaleString(language, { dateStyle: 'long', timeStyle: 'long', timeZone: 'UTC' })
  const date = (day: string) => new Date(day).toLocaleString(language, { dateStyle: 'long', timeZone: 'UTC' })
  const health = await readHealth(c).catch((error: unknown) => {
    if (!(error instanceof DailyLimitError)) throw error
  })
  if (!health) {
    c.status(503)
    const resets = factTable([[text.budget.resetsAt, time(nextMidnight(Date.now()))]])
    return plainPage(c, text.title, html`<p>${text.overDailyLimit}</p>${resets}`)
  }

  const { ready, stream, backfill, waiting, skipped, budget, databaseBytes } = health
  const lag = stream.lagSeconds.toLocaleString(language, { style: 'unit', unit: 'second', unitDisplay: 'long' })
  const size = (databaseBytes / 1e6).toLocaleString(language, {
    style: 'unit',
    unit: 'megabyte',
    maximumFractionDigits: 1,
  })
  // Each kind of work stops after those before it, so the last says it all.
  const stopped = budget?.stopped.at(-1)
  const reasons = Object.entries(text.skipped.reasons).map(([reason, label]): [string, string] => [
    label,
    count(skipped.reasons[reason]),
  ])

  return plainPage(
    c,
    text.title,
    html`
      <p>${ready ? text.ready : text.notReady}</p>
      ${stopped && html`<p><strong>${text.budget.stopped[stopped]}</strong></p>`}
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
        [text.backfill.recordsWaiting, count(backfill.recordsWaiting)],
        [text.backfill.endsOn, budget?.backfillEndsOn && date(budget.backfillEndsOn)],
        [text.backfill.failingHosts, count(backfill.failingHosts)],
        [text.backfill.addressesWaiting, count(waiting.addresses)],
      ])}
      <h2>${text.budget.title}</h2>
      ${factTable([
        [text.budget.size, size],
        [text.budget.limit, budget ? count(budget.limit) : text.budget.none],
        [text.budget.written, budget && count(budget.written)],
        [text.budget.resetsAt, budget && time(budget.resetsAt)],
      ])}
      <h2>${text.skipped.title}</h2>
      ${factTable([...reasons, [text.skipped.frames, count(skipped.frames)]])}
      <p><a href="/api/docs">${words.docs.title}</a></p>
      <p><small>${words.credit}</small></p>`,
  )
}
