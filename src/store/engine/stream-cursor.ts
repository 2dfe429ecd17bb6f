import type { StreamCursor } from '../../atproto/repo/jetstream.ts'
import type { Store } from './database.ts'

export async function readCursor(store: Store): Promise<StreamCursor | undefined> {
  const [timeUs, at] = await Promise.all([store.setting('streamCursor'), store.setting('streamSeq')])
  return timeUs === undefined ? undefined : { timeUs, at }
}

/** Call it within a transaction, so that the two halves agree. */
export async function saveCursor(store: Store, { timeUs, at }: StreamCursor): Promise<void> {
  await Promise.all([store.setSetting('streamCursor', timeUs), store.setSetting('streamSeq', at)])
}
