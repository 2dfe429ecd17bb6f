// A labeler's whole history is millions of labels, nearly all on Bluesky's posts. So the crawler goes round the
// index's own accounts, and asks what is said of those.
import type { Service } from '../../src/atproto/xrpc.ts'
import { fetchDidDocument, serviceIn, UnknownIdentityError } from '../../src/atproto/identity/identity.ts'
import { queryLabels } from '../../src/atproto/social/labeler.ts'
import {
  isSignedWith,
  labelKeyOf,
  labelsInForce,
  readLabel,
  type SignedLabel,
} from '../../src/domain/moderation/labels.ts'
import { labelledSubject } from '../../src/domain/moderation/restrictions.ts'
import { repoOf } from '../../src/domain/records/uris.ts'
import { readAccountsAfter } from '../catalog/accounts.ts'
import { DatabaseError } from '../catalog/database.ts'
import { replaceLabels } from '../catalog/labels.ts'
import { Run } from './run.ts'

/** Four patterns each, in an address that a server will take. */
const ACCOUNTS_AT_ONCE = 20
/** The rest of a run is for the accounts themselves. */
const BATCHES_PER_RUN = 8

export interface LabelSweep {
  /** The labelers that the round is for. */
  labelers: string
  afterId: number
  dueAt: number
}

interface Labeler {
  did: string
  service: Service
  key: string | undefined
}

async function resolveLabeler({ network }: Run, did: string): Promise<Labeler> {
  const document = await fetchDidDocument(network.directory, did)
  const origin = serviceIn(network.directory, document, '#atproto_labeler')
  if (!origin) throw new UnknownIdentityError(`${did} names no usable labeler`)
  return { did, service: network.service(origin), key: labelKeyOf(document) }
}

/** Says whether anything changed, or gives undefined if the run's requests are spent. */
async function readBatch(run: Run, { did: src, service, key }: Labeler, dids: string[]): Promise<boolean | undefined> {
  const written = await queryLabels(service, src, dids, () => run.afford(1))
  if (!written) return undefined
  const signed: SignedLabel[] = []
  for (const label of written.flatMap((each) => readLabel(each) ?? [])) {
    if (label.src === src && (await isSignedWith(key, label))) signed.push(label)
    else console.warn(`A label on ${label.uri} does not bear the signature of ${src}`)
  }
  const rows = labelsInForce(signed, Date.now()).map(({ uri, effect, written: value }) => ({
    did: uri.startsWith('at://') ? repoOf(uri) : uri,
    subject: labelledSubject(uri),
    effect,
    value: JSON.stringify(value),
  }))
  return replaceLabels(
    run.db,
    src,
    dids,
    rows.filter(({ did }) => dids.includes(did)),
  )
}

/** What a labeler that fails has said before still holds. */
const despite = (did: string) => (error: unknown) => {
  if (error instanceof DatabaseError) throw error
  console.warn(`The labeler ${did} could not be read: ${String(error)}`)
  return null
}

/** Takes the round a few batches further. A new one begins after `LABEL_SECONDS`, and whenever the labelers change. */
export async function sweepLabels(
  run: Run,
  last: LabelSweep | undefined,
): Promise<{ sweep: LabelSweep; hasChanged: boolean }> {
  const { labelers: dids, labelInterval } = run.settings
  let sweep = last?.labelers === dids.join() ? last : { labelers: dids.join(), afterId: 0, dueAt: 0 }
  let hasChanged = false
  if (sweep.dueAt > Date.now() || !run.afford(dids.length)) return { sweep, hasChanged }
  const found = await Promise.all(dids.map((did) => resolveLabeler(run, did).catch(despite(did))))
  const labelers = new Set(found.filter((labeler) => labeler !== null))
  for (let batches = 0; batches < BATCHES_PER_RUN; batches += dids.length) {
    const accounts = await readAccountsAfter(run.db, sweep.afterId, ACCOUNTS_AT_ONCE)
    for (const labeler of accounts.length ? labelers : []) {
      const outcome = await readBatch(
        run,
        labeler,
        accounts.map(({ did }) => did),
      ).catch(despite(labeler.did))
      if (outcome === undefined) return { sweep, hasChanged }
      if (outcome === null) labelers.delete(labeler)
      hasChanged ||= !!outcome
    }
    if (accounts.length < ACCOUNTS_AT_ONCE || !labelers.size)
      return { sweep: { ...sweep, afterId: 0, dueAt: Date.now() + labelInterval }, hasChanged }
    sweep = { ...sweep, afterId: Math.max(...accounts.map(({ id }) => id)) }
  }
  return { sweep, hasChanged }
}
