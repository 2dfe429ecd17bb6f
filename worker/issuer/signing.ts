import sql from 'sql-template-tag'
import { writeAward } from '../../src/domain/attest/badges.ts'
import { makeInlineOffer, writeConfirmedRsvp } from '../../src/domain/attest/offers.ts'
import { EVENT } from '../../src/domain/records/nsids.ts'
import { addressOf } from '../../src/domain/records/uris.ts'
import type { JsonObject } from '../../src/lib/json.ts'
import { forRows, listOf } from '../catalog/database.ts'
import type { Issuer } from './issuer.ts'
import { holdsValidTicket } from './places.ts'

/** An event or badge to sign for, at this version. */
export interface Signable {
  uri: string
  cid: string
  extra?: JsonObject
}

interface SignedRow {
  subject: string
  record: string
}

/** What the present key has signed for someone, and a valid ticket of theirs still earns. */
const signedFor = ({ signer }: Issuer, did: string, uris: string[]) => sql`
  SELECT subject, record FROM records r
  WHERE did = ${did} AND subject IN ${listOf(uris)} AND signing_key = ${signer.key.did}
    AND ${holdsValidTicket(sql`r.subject`, did)}`

const bySubject = (rows: SignedRow[]) =>
  new Map(rows.map(({ subject, record }) => [subject, JSON.parse(record) as JsonObject]))

export const readSigned = async (issuer: Issuer, did: string, uris: string[]) =>
  bySubject(await issuer.db.all<SignedRow>(signedFor(issuer, did, uris)))

/** The signed record for each: the one given before, unless the issuer's key has changed since. */
export async function sign(issuer: Issuer, did: string, subjects: Signable[]): Promise<Map<string, JsonObject>> {
  if (!subjects.length) return new Map()
  const now = Date.now()
  const rows = []
  for (const { uri, cid, extra } of subjects) {
    const unsigned =
      addressOf(uri).collection === EVENT ? writeConfirmedRsvp({ uri, cid }, now) : writeAward({ uri, cid }, did, now)
    const { collection, record } = await makeInlineOffer(unsigned, did, issuer.signer, extra)
    rows.push({ uri, collection, record })
  }
  // Of two claims at once, the first to be stored is the one that both are given.
  const statements = forRows(
    rows,
    (table) => sql`
      INSERT INTO records (did, subject, collection, signing_key, signed_at, record)
      SELECT ${did}, value ->> 'uri', value ->> 'collection', ${issuer.signer.key.did}, ${now}, value ->> 'record'
      FROM ${table} WHERE true
      ON CONFLICT DO UPDATE SET
        signing_key = excluded.signing_key, signed_at = excluded.signed_at, record = excluded.record
      WHERE signing_key <> excluded.signing_key`,
  )
  const uris = subjects.map(({ uri }) => uri)
  return bySubject((await issuer.db.batch<SignedRow[]>([...statements, signedFor(issuer, did, uris)])).flat())
}
