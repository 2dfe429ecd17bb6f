import { useEffect, useMemo, useState } from 'react'
import { logged } from '../../lib/error-log.ts'
import { useOnline } from '../../ui/browser/environment.ts'
import { useNames } from './use-names.ts'

/** Each takes several requests, to the person's own PDS. */
const AT_ONCE = 6

export interface NameLookUp {
  /** How many have no name on the device. */
  missing: number
  /** Some of those are still being asked for. */
  busy: boolean
}

/** Looks up, a few at a time and once each, those whose names the device lacks. Without `people` it waits. */
export function useNameLookUp(people: readonly { did: string }[] | undefined): NameLookUp {
  const names = useNames(!!people)
  const online = useOnline()
  const [tried, setTried] = useState<ReadonlySet<string>>(new Set())
  if (!online && tried.size) setTried(new Set())
  const missing = useMemo(
    () => (names && people ? people.map(({ did }) => did).filter((did) => !names.has(did)) : []),
    [people, names],
  )
  const next = online
    ? missing
        .filter((did) => !tried.has(did))
        .slice(0, AT_ONCE)
        .join(' ')
    : ''

  useEffect(() => {
    // One that is under way is not asked for twice.
    for (const did of next.split(' ').filter(Boolean)) {
      import('./look-up-stranger.ts')
        .then(({ lookUpIfNameless }) => lookUpIfNameless(did))
        .catch(logged('look up a person'))
        .finally(() => setTried((known) => (known.has(did) ? known : new Set(known).add(did))))
    }
  }, [next])
  return { missing: missing.length, busy: !names || !!next }
}
