import { isValidDid } from '@atproto/syntax'
import { arrayOf, compact, type JsonObject, objectOf, sameJson } from '../../lib/json.ts'
import { writeInstant } from '../../lib/time/instants.ts'
import { hasOptions, QUESTION_LIMITS } from '../admission/questions.ts'
import { MAX_ISSUERS, readIssuers } from '../attest/authority.ts'
import { readCoHosts } from '../event/permissions.ts'
import { type DraftProblem, type Edit, entryOf, type EventDraft, type Patch, type QuestionDraft } from './draft.ts'

/** This server's issuer, and the time of the edit. */
export interface IssuerContext {
  issuer?: { did: string; now: number }
}

const optionsOf = (question: QuestionDraft): string[] =>
  hasOptions(question) ? [...new Set(question.options.split('\n').flatMap((line) => line.trim() || []))] : []

function flawsIn(question: QuestionDraft): DraftProblem[] {
  const [label, options] = [question.label.trim(), optionsOf(question)]
  const flaws: [field: 'question' | 'options', DraftProblem['reason'], boolean][] = [
    ['question', 'required', !label],
    ['question', 'tooLong', label.length > QUESTION_LIMITS.label],
    ['options', 'tooFew', hasOptions(question) && options.length < 2],
    ['options', 'tooMany', options.length > QUESTION_LIMITS.options],
    ['options', 'tooLong', options.some(({ length }) => length > QUESTION_LIMITS.option)],
  ]
  return flaws.flatMap(([field, reason, holds]) => (holds ? { field: `${field} ${question.id}` as const, reason } : []))
}

const writeQuestion = (question: QuestionDraft): JsonObject =>
  compact({
    ...question,
    label: question.label.trim(),
    options: hasOptions(question) ? optionsOf(question) : undefined,
    required: question.required || undefined,
  })

const hasNewTerms = ({ before, after }: Edit): boolean =>
  !sameJson(before.admission, after.admission) || before.rsvpExpected !== after.rsvpExpected

/** With a new audience the issuer comes or goes, and an entry that was read from it has to be stated. */
const touchesTerms = (edit: Edit): boolean =>
  hasNewTerms(edit) || (!!edit.after.admission.entry && !edit.before.sealed !== !edit.after.sealed)

/** atmo.rsvp's link to a seller. It leaves the answers open, so that people can still say that they are interested. */
export function withExternalSource(record: JsonObject, url: string | undefined): JsonObject {
  const data = compact({ ...objectOf(record.additionalData), externalSource: url && { url, rsvpMode: 'atmo_too' } })
  return { additionalData: Object.keys(data).length ? data : undefined }
}

export function writeTerms(record: JsonObject, edit: Edit): Patch {
  const { after } = edit
  if (!touchesTerms(edit)) return {}
  const { tickets } = objectOf(record.admission)
  const offSale = tickets ? withExternalSource(record, undefined) : {}
  if (!after.rsvpExpected) return { fields: { admission: undefined, ...offSale } }
  const { waitlist, friends, questions = [] } = after.admission
  const [entry, typed] = [entryOf(after), after.admission.capacity.trim()]
  const problems = questions.flatMap(flawsIn)
  if (typed && !/^[1-9]\d{0,6}$/.test(typed)) problems.push({ field: 'capacity', reason: 'notACount' })
  if (entry === 'ticket' && after.sealed) problems.push({ field: 'entry', reason: 'needsPublic' })
  const admission = compact({
    ...objectOf(record.admission),
    entry,
    // For the first release, which reads no `entry`.
    approval: entry === 'approval' || undefined,
    capacity: typed ? Number(typed) : undefined,
    waitlist: (!!typed && entry === 'free' && waitlist) || undefined,
    friends: (entry !== 'ticket' && friends) || undefined,
    tickets: entry === 'ticket' ? tickets : undefined,
    questions: questions.length ? questions.map(writeQuestion) : undefined,
  })
  return problems.length ? { problems } : { fields: { admission, ...(entry !== 'ticket' && offSale) } }
}

/** The DIDs in a typed list, or why they cannot be a record's `issuers`. */
export function readTypedIssuers(text: string): string[] | 'notAnAccount' | 'tooMany' {
  const dids = [...new Set(text.split(/[\s,]+/).filter(Boolean))]
  if (!dids.every((did) => isValidDid(did))) return 'notAnAccount'
  return dids.length > MAX_ISSUERS ? 'tooMany' : dids
}

export function needsServer(draft: EventDraft): boolean {
  const entry = entryOf(draft)
  const wanted = entry === 'ticket' || (entry === 'free' && draft.admission.byServer !== false)
  return wanted && draft.rsvpExpected && !draft.sealed
}

/** Names this server's issuer if the entry needs it. What it signed before it was dropped goes on counting. */
export function writeIssuers(record: JsonObject, edit: Edit, { issuer }: IssuerContext): Patch {
  const { before, after } = edit
  if (before.issuers === after.issuers && !touchesTerms(edit)) return {}
  const typed = readTypedIssuers(after.issuers)
  if (typeof typed === 'string') return { problems: [{ field: 'issuers', reason: typed }] }
  if (!issuer || !touchesTerms(edit)) return { fields: { issuers: typed.length ? typed : undefined } }

  const isNamed = needsServer(after)
  const issuers = [...(isNamed ? [issuer.did] : []), ...typed.filter((did) => did !== issuer.did)]
  const leaves = !isNamed && readIssuers(record).includes(issuer.did)
  const others = arrayOf(record.formerIssuers).filter((former) => objectOf(former).did !== issuer.did)
  return {
    fields: {
      issuers: issuers.length ? issuers : undefined,
      ...(leaves && { formerIssuers: [...others, { did: issuer.did, until: writeInstant(issuer.now) }] }),
    },
  }
}

/** Entries in a role that Muster does not know are another app's, and stay. */
export function writeHosts(record: JsonObject, { before, after: { hosts: chosen = [] } }: Edit): Patch {
  if (sameJson(before.hosts ?? [], chosen)) return {}
  const hosts = [...chosen, ...arrayOf(record.hosts).filter((entry) => !readCoHosts({ hosts: [entry] }).length)]
  return { fields: { hosts: hosts.length ? hosts : undefined } }
}
