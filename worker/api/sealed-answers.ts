import { calendar } from '../../src/domain/generated/community.ts'
import { writeInstant } from '../../src/lib/time/instants.ts'
import { sealedAnswersAfter, sealedWithTags } from '../catalog/sealed-answers.ts'
import { tupleCursors } from './cursors.ts'
import { openMethod } from './method.ts'
import { instantParam } from './params.ts'

const PAGE_SIZE = 1000

const cursors = tupleCursors<[epoch: string, seq: number]>('sealed', 'string', 'number')

export const listSealedAnswers = openMethod(calendar.listSealedAnswers.main, async (c, { since, cursor, untagged }) => {
  const after = cursors.read(cursor) ?? ['', 0]
  const { epoch, changes } = await sealedAnswersAfter(c.var.db, after, {
    since: instantParam('since', since) ?? 0,
    limit: PAGE_SIZE,
    untagged,
  })
  const resumed = after[0] === epoch
  return {
    answers: changes.map(({ uri, cid, changedAt }) => ({
      uri,
      cid: cid ?? undefined,
      changedAt: writeInstant(changedAt),
    })),
    cursor: cursors.write([epoch, changes.at(-1)?.seq ?? (resumed ? after[1] : 0)]),
    more: changes.length === PAGE_SIZE,
    reset: (!!cursor && !resumed) || undefined,
  }
})

export const findSealed = openMethod(calendar.findSealed.main, async (c, { tag }) => {
  c.header('Cache-Control', 'no-store')
  const found = await sealedWithTags(c.var.db, tag)
  return { records: found.map((record) => ({ ...record, changedAt: writeInstant(record.changedAt) })) }
})
