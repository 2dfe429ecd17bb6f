// Check-ins as QR codes, for doors with no signal. A frame is `MC1:<showing>:<number>:<count>:<pack in base32>`, all in
// a QR code's compact alphanumeric set. Each opens alone, so frames can be read in any order and a part is still of use.
import { base32upper } from 'multiformats/bases/base32'
import { hashOf } from '../../lib/text/hash.ts'
import { type CheckIn, CheckInFileError } from '../admission/check-ins.ts'
import type { Bytes } from '../attest/crypto/encoding.ts'
import { canonicalEventUri } from '../records/uris.ts'
import { packCheckIns, unpackCheckIns } from './packing.ts'

const VERSION = 1
/** About 77 modules a side, which one phone reads quickly from another. */
const FRAME_BYTES = 340
const FRAME = /^MC\d+:([A-Z2-7]{8}):([1-9]\d{0,4}):([1-9]\d{0,4}):([A-Z2-7]{1,4000})$/

export interface Frame {
  /** The same for all the frames of one code. */
  showing: string
  /** From 1. */
  number: number
  count: number
  checkIns: CheckIn[]
}

const tagOf = (eventUri: string): string => hashOf(canonicalEventUri(eventUri)).toString(36)

export function writeFrames(eventUri: string, checkIns: readonly CheckIn[]): string[] {
  const showing = base32upper.baseEncode(crypto.getRandomValues(new Uint8Array(5)))
  return packCheckIns(tagOf(eventUri), checkIns, FRAME_BYTES).map(
    ({ bytes }, i, { length }) => `MC${VERSION}:${showing}:${i + 1}:${length}:${base32upper.baseEncode(bytes)}`,
  )
}

function decode(body: string): Bytes {
  try {
    return new Uint8Array(base32upper.baseDecode(body))
  } catch {
    throw new CheckInFileError('check-ins-invalid', 'The code is cut short')
  }
}

/** Undefined for some other kind of code. Throws for check-ins that this door cannot take. */
export function readFrame(eventUri: string, text: string): Frame | undefined {
  const version = /^MC(\d+):/.exec(text)?.[1]
  if (!version) return undefined
  if (Number(version) > VERSION) throw new CheckInFileError('check-ins-newer', `The code is version ${version}`)
  const [, showing, number, count, body] = FRAME.exec(text) ?? []
  if (!showing || !body || Number(number) > Number(count))
    throw new CheckInFileError('check-ins-invalid', 'The code is damaged')
  const { label, checkIns } = unpackCheckIns(decode(body))
  if (label !== tagOf(eventUri))
    throw new CheckInFileError('check-ins-other-event', 'These check-ins are for another event')
  return { showing, number: Number(number), count: Number(count), checkIns }
}

/** The frames of one code that have been read so far. A frame of another code starts afresh. */
export const withFrame = (frames: readonly Frame[], frame: Frame): Frame[] => [
  ...frames.filter(({ showing, number }) => showing === frame.showing && number !== frame.number),
  frame,
]
