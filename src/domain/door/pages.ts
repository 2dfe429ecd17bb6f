// What doors leave at the relay: a log of check-ins each, and for each other door an invitation to read it.
import { toBase64 } from '@atproto/lex-data'
import { objectOf } from '../../lib/json.ts'
import type { CheckIn } from '../admission/check-ins.ts'
import { type Bytes, parseJson, readBase64, utf8 } from '../attest/crypto/encoding.ts'
import { decrypt, encrypt } from '../sealed/cipher.ts'
import { isKey } from '../sealed/seal.ts'
import { agreeOnKeys, type DoorKey, type LogKeys } from './door-key.ts'
import { logAddress } from './log-address.ts'
import { packCheckIns, unpackCheckIns } from './packing.ts'

/** With its nonce and tag, and in base64, this is within the relay's limit. */
const PAGE_BYTES = 8900

export interface Invitation {
  /** A door's later logs have higher numbers. */
  number: number
  address: string
  key: string
}

/** Where one door leaves invitations for another, about one event. */
export const inboxKeys = (own: DoorKey, eventUri: string, from: string, to: string): Promise<LogKeys> =>
  agreeOnKeys(own, from === own.point ? to : from, ['inbox', eventUri, from, to])

/** The door agrees with itself, so that no secret of its log need be stored. */
export const ownLogKeys = (own: DoorKey, eventUri: string, logId: string): Promise<LogKeys> =>
  agreeOnKeys(own, own.point, ['log', eventUri, logId])

const seal = async ({ secret, key }: LogKeys, plain: Bytes) => ({
  secret,
  data: toBase64(await encrypt(key, ['muster-door'], plain)),
})

async function open(key: string, data: string): Promise<Bytes> {
  const plain = await decrypt(key, ['muster-door'], readBase64(data) ?? new Uint8Array())
  if (!plain) throw new TypeError("A page was not written with its log's key")
  return plain
}

export async function sealInvitation(inbox: LogKeys, log: LogKeys, number: number) {
  const invitation: Invitation = { number, address: await logAddress(log.secret), key: log.key }
  return seal(inbox, utf8(JSON.stringify(invitation)))
}

export async function openInvitation(inboxKey: string, data: string): Promise<Invitation> {
  const { number, address, key } = objectOf(parseJson(new TextDecoder().decode(await open(inboxKey, data))))
  if (typeof number !== 'number' || typeof address !== 'string' || !/^\w{24}$/.test(address) || !isKey(key))
    throw new TypeError('An invitation does not name a log')
  return { number, address, key }
}

/** Each page, with the check-ins that are in it. `circle` says which doors have been invited to read them. */
export const sealPages = (log: LogKeys, circle: string, checkIns: readonly CheckIn[]) =>
  Promise.all(
    packCheckIns(circle, checkIns, PAGE_BYTES).map(async (pack) => ({
      page: await seal(log, pack.bytes),
      checkIns: pack.checkIns,
    })),
  )

export async function openPage(key: string, data: string): Promise<{ circle: string; checkIns: CheckIn[] }> {
  const { label, checkIns } = unpackCheckIns(await open(key, data))
  return { circle: label, checkIns }
}
