import { setTimeout as delay } from 'node:timers/promises'
import type { Browser } from '@playwright/test'
import { getNotes } from '../../../src/atproto/api/notes-api.ts'
import { writeNote } from '../../../src/domain/note/write-note.ts'
import { newRecordKey } from '../../../src/domain/records/keys.ts'
import { NOTE } from '../../../src/domain/records/nsids.ts'
import { eventPath } from '../../../src/domain/records/paths.ts'
import { signIn } from '../../browser/sign-in.ts'
import type { RecordRef, SandboxAccount } from '../../sandbox/account.ts'
import { type Finding, percentile } from '../report.ts'
import { ratio, timeLaunches } from './launch.ts'
import { phone } from './phone.ts'
import { holdHistory, onSandbox, publishEvents, regularAt } from './regular.ts'

const [FEW, MANY] = [50, 5000]
const AUTHORS = 50
const ROUNDS = 11
const REQUESTS = 200

/** They take turns of one note each, as people do. */
async function converse(authors: SandboxAccount[], subject: RecordRef, count: number): Promise<void> {
  const start = Date.now() - count * 1000
  const notes = Array.from({ length: count }, (_, i) => ({
    collection: NOTE,
    rkey: newRecordKey(),
    record: writeNote({ text: `Is there room for one more? This is note ${i}.` }, subject, undefined, start + i * 1000),
  }))
  for (const [n, author] of authors.entries()) await author.createMany(notes.filter((_, i) => i % authors.length === n))
}

async function timeRequests(origin: string, eventUris: string[]): Promise<number[]> {
  const times = eventUris.map((): number[] => [])
  for (let round = 0; round < REQUESTS; round++) {
    for (const [i, eventUri] of eventUris.entries()) {
      const began = performance.now()
      await getNotes({ origin, fetch }, { eventUri, limit: FEW })
      times[i]?.push(performance.now() - began)
    }
  }
  return times.map((each) => percentile(each, 50))
}

/** A guest's phone opens two events that they are going to, online. */
export const benchmarkNotes = (browser: Browser): Promise<Finding[]> =>
  onSandbox(async ({ sandbox, url, worker }) => {
    const [quiet, busy] = await publishEvents(sandbox, 2)
    if (!quiet || !busy) throw new Error('The events were not published')
    console.error(`Writing ${FEW + MANY} notes…`)
    const authors = await Promise.all(Array.from({ length: AUTHORS }, () => sandbox.createAccount()))
    await converse(authors, quiet, FEW)
    await converse(authors, busy, MANY)
    const counting = (await worker.database()).prepare('SELECT count(*) AS n FROM records WHERE filed_under = ?')
    while (Number(await counting.bind(busy.uri).first('n')) < MANY) await delay(1000)
    await worker.indexed()

    const page = await phone(browser, { baseURL: url })
    await signIn(page, await regularAt(sandbox, [quiet, busy]))
    await holdHistory(page, { past: 0, coming: 2 })
    const shows = `li:nth-child(${FEW}) time`
    const times = await timeLaunches(ROUNDS, {
      few: { page, path: eventPath(quiet.uri), shows },
      many: { page, path: eventPath(busy.uri), shows },
    })
    const [few = 0, many = 0] = await timeRequests(url, [quiet.uri, busy.uri])
    return [
      ratio('Launch to an event and its comments, with 5,000 notes against 50', times.few, times.many, 1.2),
      ratio('The index’s first page of them', few, many, 1.2),
    ]
  })
