import type { Declaration } from '../records/declaration.ts'
import { REPORT } from '../records/nsids.ts'

export const CREATE_REPORT = 'com.atproto.moderation.createReport'

/** It is no record. The outbox hands it to the person's PDS, which passes it on to a moderation service. */
export const report: Declaration = {
  nsid: REPORT,
  storage: 'foreign',
  scope: `rpc:${CREATE_REPORT}?aud=*`,
  wantedFor: [],
  projections: [],
}
