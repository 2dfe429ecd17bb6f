import sql, { type Sql } from 'sql-template-tag'
import { ApiError } from '../../api/errors.ts'
import { streamOf } from '../../env.ts'
import { readDeniedSubject } from '../../settings.ts'
import type { Issuer } from '../issuer.ts'
import { logActivity } from '../ledger/ledger.ts'
import type { Action } from './action.ts'

function subjectOf(entry: string): string {
  const subject = readDeniedSubject(entry.trim())
  if (subject) return subject
  throw new ApiError(400, 'BadDenylistEntry', 'The denylist takes a DID, or an AT URI that names a DID')
}

async function change({ c, db }: Issuer, statements: Sql[]) {
  await db.batch(statements)
  await streamOf(c.env).refreshDenylist()
  return {}
}

export const deny: Action<'deny'> = (issuer, { subject, note = null }) =>
  change(issuer, [
    sql`
      INSERT INTO denylist (subject, note, created_at) VALUES (${subjectOf(subject)}, ${note}, ${Date.now()})
      ON CONFLICT DO UPDATE SET note = excluded.note`,
    logActivity('denied'),
  ])

export const allow: Action<'allow'> = (issuer, { subject }) =>
  change(issuer, [sql`DELETE FROM denylist WHERE subject = ${subjectOf(subject)}`, logActivity('allowed')])
