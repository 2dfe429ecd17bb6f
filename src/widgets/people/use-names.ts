import type { Subscription } from 'dexie'
import { useMemo } from 'react'
import { logged } from '../../lib/error-log.ts'
import { throttledLiveQuery } from '../../lib/live-query.ts'
import { fold } from '../../lib/text/fold.ts'
import { device } from '../../store/device.ts'
import { isNamed, peopleInPart, PEOPLE_PARTS } from '../../store/people/everyone.ts'
import { Signal, useSignal } from '../../ui/state/signal.ts'

/** By DID, the folded name and handle of everyone whose name the device knows, or knows that they have none. */
export type Names = Pick<ReadonlyMap<string, string>, 'get' | 'has'>

/** Each part of the table has a live query of its own, so one new name does not have twenty thousand read again. */
class NamesSignal extends Signal<Names | undefined> {
  #subscriptions: Subscription[] = []

  protected override started(): void {
    const names = new Map<string, string>()
    const parts = new Map<number, string[]>()
    const follow = (part: number) =>
      throttledLiveQuery(() => peopleInPart(device, part), {
        next: (people) => {
          for (const did of parts.get(part) ?? []) names.delete(did)
          for (const { did, displayName = '', handle = '' } of people.filter(isNamed))
            names.set(did, fold(`${displayName} ${handle}`))
          parts.set(
            part,
            people.map(({ did }) => did),
          )
          if (parts.size === PEOPLE_PARTS) this.set({ get: (did) => names.get(did), has: (did) => names.has(did) })
        },
        error: logged('read the names'),
      })
    this.#subscriptions = Array.from({ length: PEOPLE_PARTS }, (_, part) => follow(part))
  }

  protected override stopped(): void {
    for (const subscription of this.#subscriptions) subscription.unsubscribe()
    this.set(undefined)
  }
}

const everyone = new NamesSignal(undefined)
const nobody = new Signal<Names | undefined>(undefined)

/** Undefined until they are wanted and have all been read. */
export const useNames = (wanted: boolean): Names | undefined => useSignal(wanted ? everyone : nobody)

/** Those among `items` whose name or handle has the typed text. Undefined while that cannot be told yet. */
export function useMatching<Item extends { did: string }>(items: Item[], typed: string): Item[] | undefined {
  const wanted = fold(typed.trim().replace(/^@/, ''))
  const names = useNames(!!wanted)
  return useMemo(
    () => (wanted ? names && items.filter(({ did }) => names.get(did)?.includes(wanted)) : items),
    [items, names, wanted],
  )
}
