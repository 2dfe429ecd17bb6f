import sql from 'sql-template-tag'
import type { SubjectView } from '../../src/atproto/api/issuer-admin.ts'
import { UnknownIdentityError } from '../../src/atproto/identity/identity.ts'
import { getRecord, isRepoGone } from '../../src/atproto/repo/repo.ts'
import { readTerms } from '../../src/domain/admission/terms.ts'
import { readIssuers } from '../../src/domain/attest/authority.ts'
import { addressOf } from '../../src/domain/records/uris.ts'
import { ticketText } from '../../src/domain/tickets/ticket.ts'
import { forRows } from '../catalog/database.ts'
import { identityOf } from '../context.ts'
import type { Issuer } from './issuer.ts'

export interface CheckedSubject extends SubjectView {
  /** Its current version, if the issuer may sign for it. */
  cid?: string
  capacity?: number
}

export const isDenied = (uri: string, denylist: string[]): boolean =>
  denylist.includes(uri) || denylist.includes(addressOf(uri).repo)

async function askHost({ c, did }: Issuer, uri: string): Promise<Omit<CheckedSubject, 'uri' | 'checkedAt'>> {
  const address = addressOf(uri)
  try {
    const { pds } = await identityOf(c, address.repo)
    const record = await getRecord(c.var.network.service(pds), address)
    if (!record) return { status: 'missing' }
    const name = ticketText(record.value.name)
    return readIssuers(record.value).includes(did)
      ? { name, status: 'ready', cid: record.cid, capacity: readTerms(record.value)?.capacity }
      : { name, status: 'issuer-not-named' }
  } catch (error) {
    return { status: error instanceof UnknownIdentityError || isRepoGone(error) ? 'missing' : 'unreachable' }
  }
}

/** Asks each host's PDS, and not the index, whether their event or badge names the issuer now. */
export async function checkSubjects(issuer: Issuer, uris: string[], denylist: string[]): Promise<CheckedSubject[]> {
  const checkedAt = Date.now()
  const subjects = await Promise.all(
    uris.map(
      async (uri): Promise<CheckedSubject> =>
        isDenied(uri, denylist)
          ? { uri, checkedAt, status: 'denied' }
          : { uri, checkedAt, ...(await askHost(issuer, uri)) },
    ),
  )
  await issuer.db.batch(
    forRows(
      subjects,
      (table) => sql`
        INSERT INTO subjects (uri, name, status, checked_at)
        SELECT value ->> 'uri', value ->> 'name', value ->> 'status', ${checkedAt} FROM ${table} WHERE true
        ON CONFLICT DO UPDATE SET
          name = coalesce(excluded.name, name), status = excluded.status, checked_at = excluded.checked_at`,
    ),
  )
  return subjects
}
