// Doors leave ciphertext here for each other. Nobody signs in, since that would say whose door it is.
import sql from 'sql-template-tag'
import { logAddress } from '../../src/domain/door/log-address.ts'
import { calendar } from '../../src/domain/generated/community.ts'
import { isKey } from '../../src/domain/sealed/seal.ts'
import { chunksOf } from '../../src/lib/chunks.ts'
import { badParameter } from '../api/errors.ts'
import { openMethod } from '../api/method.ts'
import { spendAllowance } from './allowance.ts'

const MAX_PAGES = 250
const MAX_REPLY_LENGTH = 500_000
const BASE64 = /^[A-Za-z\d+/]+={0,2}$/

export const putDoorPages = openMethod(calendar.putDoorPages.main, async (c, { pages }) => {
  if (!pages.every(({ secret }) => isKey(secret))) throw badParameter('secret', 'must be 32 bytes in base64url')
  if (!pages.every(({ data }) => BASE64.test(data))) throw badParameter('data', 'must be base64')
  const now = Date.now()
  const inserts = pages.map(async ({ secret, data }) => {
    const address = await logAddress(secret)
    return sql`
      INSERT INTO door_pages (address, seq, data)
      SELECT ${address}, max(${now}, coalesce(max(seq), 0) + 1), ${data} FROM door_pages WHERE address = ${address}`
  })
  await c.var.ledger.batch([await spendAllowance(c, pages, now), ...(await Promise.all(inserts))])
  return {}
})

export const getDoorPages = openMethod(calendar.getDoorPages.main, async (c, { logs }) => {
  // The join walks each log in the order of its key. Sorting would read all the rest of a log for each reply.
  const found = await c.var.ledger.all<{ address: string; seq: number; data: string }>(sql`
    SELECT address, seq, data FROM json_each(${JSON.stringify(logs)}) AS log CROSS JOIN door_pages
    WHERE address = log.value ->> 'address' AND seq > coalesce(log.value ->> 'after', 0)
    LIMIT ${MAX_PAGES}`)
  const [pages = []] = chunksOf(found, ({ data }) => data.length, MAX_REPLY_LENGTH)
  return { pages, more: pages.length < found.length || found.length === MAX_PAGES }
})
