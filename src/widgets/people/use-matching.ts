import { fold } from '../../lib/text/fold.ts'
import { useStored } from '../../services/stored/index.ts'
import { findPeople } from '../../store/people/people.ts'

/** Those among `items` whose name or handle has the typed text. */
export function useMatching<Item extends { did: string }>(items: Item[], typed: string): Item[] {
  const dids = items.map(({ did }) => did)
  const people = useStored(findPeople, dids)
  const wanted = fold(typed.trim().replace(/^@/, ''))
  return items.filter(
    (_, i) => !wanted || fold(`${people?.[i]?.displayName ?? ''} ${people?.[i]?.handle ?? ''}`).includes(wanted),
  )
}
