import { newRecordKey } from '../../domain/records/keys.ts'
import { REPORT } from '../../domain/records/nsids.ts'
import { recordUri } from '../../domain/records/uris.ts'
import type { JsonObject } from '../../lib/json.ts'
import { Store } from '../engine/database.ts'
import { queueRecords } from '../outbox/queue-records.ts'

/** `title` names it among the unsent changes. */
export function queueReport(
  store: Store,
  account: string,
  report: JsonObject,
  title: string,
  now: number,
): Promise<void> {
  const uri = recordUri({ repo: account, collection: REPORT, rkey: newRecordKey() })
  return queueRecords(store, account, [{ uri, value: report, title }], now)
}
