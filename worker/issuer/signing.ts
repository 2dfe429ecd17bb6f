import sql from 'sql-template-tag'
import type { Withheld } from '../../src/atproto/api/issuer-api.ts'
import { writeAward } from '../../src/domain/attest/badges.ts'
import { makeInlineOffer, writeConfirmedRsvp } from '../../src/domain/attest/offers.ts'
import { EVENT } from '../../src/domain/records/nsids.ts'
import { addressOf } from '../../src/domain/records/uris.ts'
import type { JsonObject } from '../../src/lib/json.ts'
import { forRows, listOf } from '../catalog/database.ts'
import type { Issuer } from './issuer.ts'
import { checkSubjects, isDenied } from './subjects.ts'

/** Each costs up to two of an invocation's 50 outside requests. Any more wait for the next claim. */
const MAX_NEW_SIGNATURES = 20

/** An event or badge that one of a person's tickets earns. */
export interface Earning {
  ticketId: number
  subject: string
  extra: JsonObject
}

async function signNew(issuer: Issuer, did: string, earnings: Earning[], uris: string[], denylist: string[]) {
  const subjects = await checkSubjects(issuer, uris.slice(0, MAX_NEW_SIGNATURES), denylist)
  const now = Date.now()
  const rows = []
  for (const { uri, cid } of subjects) {
    if (!cid) continue
    const unsigned =
      addressOf(uri).collection === EVENT ? writeConfirmedRsvp({ uri, cid }, now) : writeAward({ uri, cid }, did, now)
    const extra = earnings.find(({ subject }) => subject === uri)?.extra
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
  return { subjects, statements }
}

/** The signed record for each earning: the one given before, unless the issuer's key has changed since. */
export async function recordsFor(issuer: Issuer, did: string, earnings: Earning[], denylist: string[]) {
  const { db, signer } = issuer
  const uris = [...new Set(earnings.map(({ subject }) => subject))]
  const allowed = uris.filter((uri) => !isDenied(uri, denylist))
  const readSigned = sql`
    SELECT subject, record FROM records
    WHERE did = ${did} AND subject IN ${listOf(allowed)} AND signing_key = ${signer.key.did}`
  type Signed = { subject: string; record: string }

  const before = await db.all<Signed>(readSigned)
  const missing = uris.filter((uri) => !before.some(({ subject }) => subject === uri))
  const { subjects, statements } = await signNew(issuer, did, earnings, missing, denylist)
  const grants = forRows(
    earnings,
    (table) => sql`
      INSERT OR IGNORE INTO grants (subject, did, ticket_id)
      SELECT subject, did, value ->> 'ticketId' FROM ${table}
      CROSS JOIN records ON did = ${did} AND subject = value ->> 'subject'`,
  )
  const signed = (await db.batch<Signed[]>([...statements, ...grants, readSigned])).flat()

  const records: JsonObject[] = []
  const withheld: Withheld[] = []
  for (const uri of uris) {
    const found = signed.find(({ subject }) => subject === uri)
    const status = subjects.find((subject) => subject.uri === uri)?.status
    if (found) records.push(JSON.parse(found.record) as JsonObject)
    else withheld.push({ uri, reason: status && status !== 'ready' ? status : 'unreachable' })
  }
  return { records, withheld }
}
