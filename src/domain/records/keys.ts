import { create as createTid, now as nextTid, parse as parseTid } from '@atcute/tid'

/** The one pattern of the reference PDS's word filter that can match inside a TID. It hits about one in a million. */
const FILTERED = /n[ailo4][gq]{2}(l[e3]t|[e3]r)/
/** About a second, in microseconds. It changes each of the time's last five digits, and any match covers one of them. */
const STEP = Number.parseInt('11111', 32)

/** This TID, or one just after it if a PDS would refuse it as a record key. */
export function acceptableKey(tid: string): string {
  if (!FILTERED.test(tid)) return tid
  const { timestamp, clockid } = parseTid(tid)
  return acceptableKey(createTid(timestamp + STEP, clockid))
}

export const newRecordKey = (): string => acceptableKey(nextTid())
