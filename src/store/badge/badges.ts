import {
  type BadgeDraft,
  definitionKey,
  readDefinition,
  writeAward,
  writeDefinition,
} from '../../domain/attest/badges.ts'
import { recordCid } from '../../domain/attest/crypto/dag-cbor.ts'
import { makeProof } from '../../domain/attest/offers.ts'
import { BADGE_DEFINITION, PROOF } from '../../domain/records/nsids.ts'
import { addressOf, recordUri, repoOf } from '../../domain/records/uris.ts'
import type { Store } from '../engine/database.ts'
import { queueRecords } from '../outbox/queue-records.ts'
import { type ShownRecord, shownRecords } from '../outbox/shown-records.ts'

/** Queues a new or edited badge. If another of the account's badges has the name, it queues nothing and gives that one. */
export async function defineBadge(
  store: Store,
  account: string,
  draft: BadgeDraft,
  editing: ShownRecord | undefined,
  now: number,
) {
  const value = writeDefinition(draft, now, editing?.value)
  const others = (await shownRecords(store, account, BADGE_DEFINITION)).filter(({ uri }) => uri !== editing?.uri)
  const { rkey, exists } = await definitionKey(draft.name, others)
  const named = recordUri({ repo: account, collection: BADGE_DEFINITION, rkey })
  if (exists) return { uri: named, duplicate: true }
  const uri = editing?.uri ?? named
  await queueRecords(store, account, [{ uri, value, base: editing?.value, title: draft.name }], now)
  return { uri, duplicate: false }
}

/** Lets an issuer sign one of the account's badges. */
export async function nameIssuer(store: Store, uri: string, issuer: string, now: number): Promise<void> {
  const account = addressOf(uri).repo
  const base = (await shownRecords(store, account, BADGE_DEFINITION)).find((badge) => badge.uri === uri)?.value
  const { name: title = '', issuers = [] } = readDefinition(base) ?? {}
  if (!base || issuers.includes(issuer)) return
  await queueRecords(store, account, [{ uri, value: { ...base, issuers: [issuer, ...issuers] }, base, title }], now)
}

/** The award that a definition's owner would sign. The CID is worked out here, so the badge need not have been sent. */
export const awardFor = async ({ uri, value }: ShownRecord, recipient: string, now: number) =>
  writeAward({ uri, cid: await recordCid(value) }, recipient, now)

/** Queues a public proof for each person who has none yet, and gives their number. */
export async function awardBadge(store: Store, badge: ShownRecord, dids: string[], now: number): Promise<number> {
  const host = addressOf(badge.uri).repo
  const given = new Set((await shownRecords(store, host, PROOF)).map(({ uri }) => uri))
  const made = await Promise.all(dids.map(async (did) => makeProof(await awardFor(badge, did, now), did, host)))
  const title = readDefinition(badge.value)?.name ?? ''
  const changes = made.filter(({ uri }) => !given.has(uri)).map(({ uri, proof }) => ({ uri, value: proof, title }))
  await queueRecords(store, host, changes, now)
  return changes.length
}

/** The badges that an event's owner has made for it. */
export const badgesFor = async (store: Store, eventUri: string): Promise<ShownRecord[]> =>
  (await shownRecords(store, repoOf(eventUri), BADGE_DEFINITION)).filter(
    ({ value }) => readDefinition(value)?.eventUri === eventUri,
  )
