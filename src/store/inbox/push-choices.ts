import type { Topic } from '../../domain/notices/notice.ts'
import type { Store } from '../engine/database.ts'
import type { PushChoiceRow } from '../engine/inbox-rows.ts'

export function chooseTopics(store: Store, account: string, choose: (topics: Topic[]) => Topic[]): Promise<void> {
  return store.write(['pushChoices'], async () => {
    const known = await pushChoiceOf(store, account)
    await store.pushChoices.put({ ...known, topics: choose(known.topics) })
  })
}

export const pushChoiceOf = async (store: Store, account: string): Promise<PushChoiceRow> =>
  (await store.pushChoices.get(account)) ?? { account, topics: [] }

/** True only the first time that it is asked for an account. */
export function takeReminderOffer(store: Store, account: string): Promise<boolean> {
  return store.write(['accounts'], async () => {
    const row = await store.accounts.get(account)
    if (row && !row.wasOfferedReminder) await store.accounts.update(account, { wasOfferedReminder: true })
    return !!row && !row.wasOfferedReminder
  })
}
