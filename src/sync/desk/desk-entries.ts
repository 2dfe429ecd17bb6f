// Decisions and replies on their way to and from a desk. At a sealed one they are encrypted, and name nobody.
import { toBase64 } from '@atproto/lex-data'
import type { DeskAddress, DeskEntry } from '../../atproto/api/desk-api.ts'
import { decisionUri, replyUri } from '../../domain/admission/declarations.ts'
import { readDecision } from '../../domain/admission/decision.ts'
import { nameAtDesk } from '../../domain/admission/desk.ts'
import { readReply } from '../../domain/admission/reply.ts'
import { parseJson, readBase64, utf8 } from '../../domain/attest/crypto/encoding.ts'
import { DECISION } from '../../domain/records/nsids.ts'
import { revisionAt } from '../../domain/records/revisions.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { decrypt, encrypt, padded, tagger } from '../../domain/sealed/cipher.ts'
import { compact, type JsonObject, objectOf, textOf } from '../../lib/json.ts'
import { wideHashOf } from '../../lib/text/hash.ts'
import { readInstant } from '../../lib/time/instants.ts'
import type { RecordUpdate } from '../../store/engine/next-row.ts'

/** Any decision fits in one step, so the Worker cannot tell a decline by its length. */
const PADDING_STEP = 512
const SPACE = 0x20

export interface Desk {
  eventUri: string
  address: DeskAddress
  /** Tells the event's desks apart on the device. Empty for the open one. */
  id: string
  sealed?: { key: string; secret: string }
}

/** The event's open desk, or the one that goes with an answer key. */
export async function deskOf(eventUri: string, key: string | undefined): Promise<Desk> {
  if (!key) return { eventUri, address: { eventUri }, id: '' }
  const secret = await (await tagger(key))(['desk', eventUri])
  const address = { sealed: { owner: addressOf(eventUri).repo, secret } }
  return { eventUri, address, id: wideHashOf(secret), sealed: { key, secret } }
}

const contextOf = ({ eventUri }: Desk, { kind, guest }: DeskEntry) => ['muster-desk', eventUri, kind, guest]

export async function writeEntry(desk: Desk, uri: string, value: JsonObject): Promise<DeskEntry> {
  const { repo: did, collection, rkey } = addressOf(uri)
  const kind = collection === DECISION ? 'decision' : 'reply'
  if (!desk.sealed) return { kind, guest: did, value }
  const { key, secret } = desk.sealed
  const entry = { kind, guest: await nameAtDesk(secret, did) } as const
  const json = utf8(JSON.stringify(value))
  const plain = padded(json, Math.ceil(json.length / PADDING_STEP) * PADDING_STEP, SPACE)
  const ciphertext = toBase64(await encrypt(key, contextOf(desk, entry), plain))
  return { ...entry, ciphertext, slot: await (await tagger(key))(['slot', did, rkey]), at: textOf(value.at) }
}

/** Another guest has the key too, so an entry counts only under the name of the guest whom it is about. */
async function openEntry(desk: Desk, entry: DeskEntry): Promise<JsonObject | undefined> {
  if (!desk.sealed) return entry.value
  const bytes = readBase64(entry.ciphertext)
  const json = bytes && (await decrypt(desk.sealed.key, contextOf(desk, entry), bytes))
  const value = objectOf(json && parseJson(new TextDecoder().decode(json)))
  return entry.guest === (await nameAtDesk(desk.sealed.secret, textOf(value.guest) ?? '')) ? value : undefined
}

/** An entry as a record. `erased` gives the DIDs behind the names of erased ticket holders. */
export async function readEntry(
  desk: Desk,
  entry: DeskEntry,
  erased?: Map<string, string>,
): Promise<RecordUpdate | undefined> {
  const opened = await openEntry(desk, entry)
  const guest = erased?.get(entry.guest) ?? textOf(opened?.guest)
  if (opened?.event !== desk.eventUri || !guest?.startsWith('did:')) return undefined
  const value = compact({ ...opened, guest, heardAt: entry.heardAt, desk: desk.id || undefined })
  const [decision, reply] = entry.kind === 'decision' ? [readDecision(value)] : [undefined, readReply(value)]
  const uri = decision ? decisionUri(decision) : reply && replyUri(reply)
  const record = { cid: wideHashOf(JSON.stringify(value)), value }
  return uri ? { uri, rev: revisionAt(readInstant(entry.heardAt) ?? 0), record } : undefined
}
