import type { Store } from '../database.ts'
import { keep } from '../room.ts'
import { rememberVersion, type ShownEvent } from '../shown-event.ts'

/** Puts an event in this device's calendar, or takes it out. Nothing is sent. */
export function setSaved(store: Store, shown: ShownEvent, saved: boolean): Promise<void> {
  return keep(store, async () => {
    if (!saved) return store.saved.delete(shown.uri)
    await store.saved.put({ eventUri: shown.uri, cid: shown.subject?.cid })
    return rememberVersion(store, shown)
  })
}

/** Hides a host's events on this device, or shows them again. */
export function setMuted(store: Store, did: string, muted: boolean): Promise<void> {
  return keep(store, async () => {
    const others = ((await store.setting('muted')) ?? []).filter((each) => each !== did)
    await store.setSetting('muted', muted ? [...others, did] : others)
  })
}
