// Check-ins as the relay's pages and the doors' codes carry them: deflated JSON, with each one as a list.
import { deflateSync, inflateSync } from 'fflate'
import { arrayOf } from '../../lib/json.ts'
import { type CheckIn, CheckInFileError, readCheckIn } from '../admission/check-ins.ts'
import { type Bytes, parseJson, utf8 } from '../attest/crypto/encoding.ts'
import { writeInstant } from '../../lib/time/instants.ts'

/** No check-in deflates to less. */
const LEAST_BYTES = 20

export interface Pack {
  checkIns: CheckIn[]
  bytes: Bytes
}

function pack(label: string, checkIns: CheckIn[]): Pack {
  const rows = checkIns.map(({ did, at, method, undone, door, friends }) => [
    did,
    writeInstant(at),
    method,
    undone,
    door,
    friends,
  ])
  return { checkIns, bytes: new Uint8Array(deflateSync(utf8(JSON.stringify([label, rows])))) }
}

/** In order, in packs of at most `maxBytes` that each open alone. A larger check-in has a pack to itself. */
export function packCheckIns(label: string, checkIns: readonly CheckIn[], maxBytes: number): Pack[] {
  const packs: Pack[] = []
  let count = Math.ceil(maxBytes / LEAST_BYTES)
  for (let from = 0; from < checkIns.length; ) {
    const next = pack(label, checkIns.slice(from, from + count))
    const fits = next.bytes.length <= maxBytes || next.checkIns.length === 1
    // The next are likely to deflate much as these did.
    count = Math.max(1, Math.floor((0.97 * next.checkIns.length * maxBytes) / next.bytes.length))
    if (!fits) continue
    packs.push(next)
    from += next.checkIns.length
  }
  return packs
}

function inflate(bytes: Bytes): unknown {
  try {
    return parseJson(new TextDecoder().decode(inflateSync(bytes)))
  } catch {
    return undefined
  }
}

/** All of a pack, or it throws. */
export function unpackCheckIns(bytes: Bytes): { label: string; checkIns: CheckIn[] } {
  const [label, rows] = arrayOf(inflate(bytes))
  if (typeof label !== 'string' || !Array.isArray(rows))
    throw new CheckInFileError('check-ins-invalid', 'The check-ins are damaged or cut short')
  const checkIns = rows.map((row, index) => {
    const [did, at, method, undone, door, friends] = arrayOf(row).map((field) => field ?? undefined)
    return readCheckIn({ did, at, method, undone, door, friends }, index)
  })
  return { label, checkIns }
}
