import type { Topic } from '../core/notices/notice.ts'
import type { Store } from './database.ts'

/** What one account wants pushed to this device. */
export interface PushChoiceRow {
  account: string
  topics: Topic[]
  /** What the Worker was last told, and when. */
  registered?: { request: string; topics: Topic[]; at: number }
}

export function chooseTopics(store: Store, account: string, choose: (topics: Topic[]) => Topic[]): Promise<void> {
  return store.write(async () => {
    const known = await store.pushChoices.get(account)
    await store.pushChoices.put({ ...known, account, topics: choose(known?.topics ?? []) })
  })
}
