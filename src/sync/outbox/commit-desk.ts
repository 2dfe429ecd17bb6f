import { putDeskEntries } from '../../atproto/api/desk-api.ts'
import { MAX_ENTRIES_PER_CALL } from '../../domain/admission/desk.ts'
import { chunksOf } from '../../lib/chunks.ts'
import type { RecordIntent } from '../../store/engine/intents.ts'
import type { RecordUpdate } from '../../store/engine/next-row.ts'
import { deskOf, readEntry, writeEntry } from '../desk/desk-entries.ts'
import type { Network } from '../network.ts'
import { vaultAs } from '../session/vault.ts'

/** Leaves decisions and replies at their desks, and gives what is now held. A desk keeps the later of two versions. */
export async function commitToDesks(
  network: Network,
  account: string,
  intents: RecordIntent[],
): Promise<RecordUpdate[]> {
  const updates: (RecordUpdate | undefined)[] = []
  for (const group of Map.groupBy(intents, ({ eventUri, answerKey }) => `${eventUri} ${answerKey}`).values()) {
    const desk = await deskOf(group[0]?.eventUri ?? '', group[0]?.answerKey)
    const all = await Promise.all(group.map(({ uri, value }) => writeEntry(desk, uri, value ?? {})))
    for (const entries of chunksOf(all, () => 1, MAX_ENTRIES_PER_CALL)) {
      const held = await putDeskEntries(vaultAs(network, account), { ...desk.address, entries })
      updates.push(...(await Promise.all(held.entries.map((entry) => readEntry(desk, entry)))))
    }
  }
  return updates.filter((update) => update !== undefined)
}
