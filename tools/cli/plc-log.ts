import { isPlcDid } from '../../src/atproto/identity/evidence.ts'
import { AttestError } from '../../src/domain/attest/errors.ts'
import { readKeyHistory } from '../../src/domain/attest/key-history.ts'
import { writeInstant } from '../../src/lib/time/instants.ts'
import { type EvidenceOptions, evidenceFrom } from './evidence.ts'
import { NegativeAnswer } from './exit-status.ts'

const dateOf = (instant: number | undefined) => (instant === undefined ? undefined : writeInstant(instant))

/** `muster plc log` */
export async function printKeyHistory(did: string, options: EvidenceOptions & { json?: boolean }): Promise<void> {
  if (!isPlcDid(did)) throw new Error(`${did} is not a did:plc, and no other kind has a history`)
  const log = await (await evidenceFrom(options))({ kind: 'auditLog', id: did })
  if (log.status === 'unavailable') throw new Error(`The directory did not give the log of ${did}`)
  if (log.status === 'absent') throw new NegativeAnswer(`${did} is not registered`)
  const history = await readKeyHistory(did, log.value).catch((error: unknown) => {
    throw error instanceof AttestError ? new NegativeAnswer(error.message) : error
  })

  const { operations } = history
  const endedAt = dateOf(history.endedAt)
  const keys = history.keys.map((period) => ({ ...period, from: dateOf(period.from), until: dateOf(period.until) }))
  if (options.json) return console.log(JSON.stringify({ did, operations, keys, endedAt }, null, 2))
  console.log(`${did}: ${operations} ${operations === 1 ? 'operation' : 'operations'}, chain and signatures checked`)
  for (const { name, key, from, until = 'now' } of keys) {
    // A name is whatever its owner chose, and must not reach a terminal as control codes.
    console.log(`${from} to ${until.padEnd(24)}  ${`#${name} ${key}`.replace(/\p{C}/gu, '\uFFFD')}`)
  }
  if (endedAt) console.log(`${endedAt} the identity was ended`)
}
