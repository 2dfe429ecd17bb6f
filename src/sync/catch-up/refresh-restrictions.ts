import { getLabels } from '../../atproto/api/index-api.ts'
import { fetchDidDocument } from '../../atproto/identity/identity.ts'
import { isSignedWith, labelKeyOf, labelsInForce, readLabel, type SignedLabel } from '../../domain/moderation/labels.ts'
import { restrictionKey, type Restrictions } from '../../domain/moderation/restrictions.ts'
import { Network } from '../network.ts'

/** The index passes labels on, but it is each labeler's signature that the device goes by. */
async function verified(
  network: Network,
  labels: SignedLabel[],
  known: Restrictions | undefined,
): Promise<SignedLabel[]> {
  const [{ labelers = [] }, directory] = [await network.refreshConfig(), await network.directory()]
  const sound: SignedLabel[] = []
  for (const [source, theirs] of Map.groupBy(labels, ({ src }) => src)) {
    if (!labelers.includes(source)) continue
    const key = labelKeyOf(await fetchDidDocument(directory, source))
    for (const label of theirs) {
      const isKnown = known?.held[restrictionKey(label.uri)]?.some(
        ({ sig, effect, until }) => sig === label.sig && effect === label.effect && until === label.until,
      )
      if (isKnown || (await isSignedWith(key, label))) sound.push(label)
    }
  }
  return sound
}

/** Fetches what the operator and their labelers hold against accounts and records. */
export async function refreshRestrictions(network: Network): Promise<void> {
  const { store } = network
  const [{ version, labels, hidden }, known] = await Promise.all([
    getLabels(network.index),
    store.setting('restrictions'),
  ])
  const sound = await verified(
    network,
    labels.flatMap((written) => readLabel(written) ?? []),
    known,
  )
  const held: Restrictions['held'] = Object.fromEntries(hidden.map((key) => [key, [{ effect: 'hide' }]]))
  for (const { uri, effect, until, sig } of labelsInForce(sound, network.now()))
    (held[restrictionKey(uri)] ??= []).push({ effect, until, sig })
  await store.setSetting('restrictions', { version, held })
}
