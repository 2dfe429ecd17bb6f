import sql from 'sql-template-tag'
import type { Overview } from '../../../src/atproto/api/issuer-admin.ts'
import { BADGE_AWARD, RSVP } from '../../../src/domain/records/nsids.ts'
import { viewOf } from '../ledger/ledger.ts'
import { OPERATOR, ownedBy } from '../ledger/owner.ts'
import type { Action } from './action.ts'

const MAX_CHOICES = 200
/** Only the newest tickets are read for their questions, since D1 bills each answer as a row. */
const TICKETS_READ_FOR_QUESTIONS = 1000

export const getOverview: Action<'getOverview'> = async (office) => {
  const { c, db, owner } = office
  const [ownTickets, ownCodes] = [ownedBy(office, 'tickets'), ownedBy(office, 'codes')]
  // The operator answers for all that the issuer signs.
  const ownRecords =
    owner === OPERATOR
      ? sql`true`
      : sql`(records.did, subject) IN (
          SELECT grants.did, subject FROM tickets CROSS JOIN grants ON ticket_id = tickets.id WHERE ${ownTickets})`
  const [[counts = {}], awards, types, questions] = await db.batch<[object, object, object, { title: string }]>([
    sql`
      SELECT count(*) AS tickets, count(did) AS claimed, count(*) FILTER (WHERE state = 'void') AS voided,
        (SELECT count(*) FROM rules WHERE ${ownedBy(office, 'rules')}) AS rules,
        (SELECT count(*) FROM codes WHERE ${ownCodes}) AS codes,
        (SELECT count(*) FROM records WHERE collection = ${RSVP} AND ${ownRecords}) AS rsvps,
        (SELECT count(*) FROM records WHERE collection = ${BADGE_AWARD} AND ${ownRecords}) AS awards
      FROM tickets WHERE ${ownTickets} AND state <> 'erased'`,
    sql`
      SELECT subject AS uri, name, count(*) AS count FROM records LEFT JOIN subjects ON uri = subject
      WHERE collection = ${BADGE_AWARD} AND ${ownRecords}
      GROUP BY subject ORDER BY count DESC, subject LIMIT ${MAX_CHOICES}`,
    sql`
      SELECT event, ticket_type AS ticketType, sum(held) AS count FROM (
        SELECT event, ticket_type, 1 AS held FROM tickets WHERE ${ownTickets} AND state <> 'erased'
        UNION ALL SELECT event, ticket_type, 0 FROM codes WHERE ${ownCodes}
      ) GROUP BY event, ticket_type ORDER BY count DESC, event, ticket_type LIMIT ${MAX_CHOICES}`,
    sql`
      SELECT DISTINCT question.key AS title
      FROM (SELECT answers FROM tickets WHERE ${ownTickets} ORDER BY id DESC LIMIT ${TICKETS_READ_FOR_QUESTIONS}),
        json_each(answers) question
      ORDER BY title LIMIT ${MAX_CHOICES}`,
  ])
  return {
    counts: viewOf<Overview['counts']>(counts),
    awardCounts: awards.map((row) => viewOf<Overview['awardCounts'][number]>(row)),
    ticketTypes: types.map((row) => viewOf<Overview['ticketTypes'][number]>(row)),
    questions: questions.map(({ title }) => title),
    hasTitoSecret: owner === OPERATOR && c.var.settings.titoSecrets.length > 0,
  }
}
