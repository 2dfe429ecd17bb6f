import { compact, type JsonObject, textOf } from '../../lib/json.ts'

export const REPORT_REASONS = ['Spam', 'Misleading', 'Rude', 'Sexual', 'Violation', 'Other'] as const
export const MAX_REPORT = 2000

export type ReportReason = (typeof REPORT_REASONS)[number]
/** An account, or one version of a record. */
export type Reported = { did: string } | { uri: string; cid: string }

/** The input of `createReport`. */
export const writeReport = (subject: Reported, reason: ReportReason, details: string): JsonObject =>
  compact({
    reasonType: `com.atproto.moderation.defs#reason${reason}`,
    reason: textOf(details, MAX_REPORT),
    subject: { $type: 'did' in subject ? 'com.atproto.admin.defs#repoRef' : 'com.atproto.repo.strongRef', ...subject },
  })
