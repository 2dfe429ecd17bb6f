import { currentAccount } from '../account/access.ts'
import { release, withHolders } from '../account/holders.ts'
import type { Store } from '../engine/database.ts'
import { writeWithEviction } from '../quota/quota.ts'
import type { ShownEvent } from './shown-event.ts'
import { rememberVersion } from './versions.ts'

/** Puts an event in its viewer's calendar on this device, or takes it out. Nothing is sent. */
export function setSaved(store: Store, shown: ShownEvent, saved: boolean): Promise<void> {
  const { uri: eventUri, viewer, subject } = shown
  return writeWithEviction(store, ['saved', 'versions'], async () => {
    if (!saved) {
      await release(store.saved, eventUri, viewer)
      return
    }
    await rememberVersion(store, shown)
    const row = { eventUri, cid: subject?.cid, holders: [viewer] }
    await store.saved.put(withHolders(row, await store.saved.get(eventUri)))
  })
}

/** Hides a host's events from the current account on this device, or shows them again. */
export function setMuted(store: Store, did: string, muted: boolean): Promise<void> {
  return writeWithEviction(store, ['mutes', 'settings'], async () => {
    const account = await currentAccount(store)
    if (muted) await store.mutes.put(withHolders({ did, holders: [account] }, await store.mutes.get(did)))
    else await release(store.mutes, did, account)
  })
}
