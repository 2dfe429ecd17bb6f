// The events behind the open desks of one request.
import { repoOf } from '../../src/domain/records/uris.ts'
import { SECOND } from '../../src/lib/time/instants.ts'
import { ApiError } from '../api/errors.ts'
import { type EventHead, readEventHeads } from '../catalog/admissions.ts'
import type { Context } from '../context.ts'
import { streamOf } from '../env.ts'
import type { Currency } from '../ingest/stream-consumer.ts'
import { askOwner, lastRead } from './ask-owner.ts'

/** Each costs up to two of an invocation's 50 outside requests. */
const MAX_LOOK_UPS = 20
/** Asking for each request would add a journey to the Durable Object to every poll. */
const TRUSTED_FOR = SECOND

let heard: { currency: Currency; until: number } | undefined

async function currencyOf(c: Context): Promise<Currency> {
  if (heard && Date.now() < heard.until) return heard.currency
  const currency = await streamOf(c.env).currency()
  heard = { currency, until: Date.now() + TRUSTED_FOR }
  return currency
}

export interface DeskEvent extends EventHead {
  isIndexed: boolean
  /** Why nothing is known of it, if the index lacks it and its owner's PDS did not say. */
  failure?: ApiError
}

/** As the index has them, or as their owners do where the index lacks one or is behind the stream. */
export async function readDeskEvents(c: Context, uris: string[], caller: string): Promise<DeskEvent[]> {
  if (!uris.length) return []
  const [heads, currency] = await Promise.all([readEventHeads(c.var.db, uris), currencyOf(c)])
  let lookUps = 0
  return Promise.all(
    heads.map(async (head): Promise<DeskEvent> => {
      const isIncomplete = head.isIncomplete || currency === 'behind'
      const indexed = { ...head, isIncomplete, isIndexed: !!head.record }
      if (head.record && (currency !== 'behind' || repoOf(head.uri) === caller)) return indexed
      try {
        const known = lastRead.get(head.uri)
        if (!known && ++lookUps > MAX_LOOK_UPS) {
          throw new ApiError(503, 'Unavailable', 'Too many of these events are not in the index', {
            'Retry-After': '1',
          })
        }
        const record = (known ? known.record : await askOwner(c, head.uri)) ?? head.record
        return { ...indexed, record, isIncomplete: true }
      } catch (error) {
        if (!(error instanceof ApiError)) throw error
        return { ...indexed, failure: head.record ? undefined : error }
      }
    }),
  )
}
