// Door staff must refuse a declined guest, and are told no more than that takes.
import type { DeskEntry } from '../../src/atproto/api/desk-api.ts'
import { isOpenToAll } from '../../src/domain/admission/terms.ts'
import { wideHashOf } from '../../src/lib/text/hash.ts'
import type { WorkedList } from './guest-lists.ts'

export interface DoorView {
  /** Changes when an entry that was sent before would now be shown differently. */
  version: string
  /** Undefined for an entry that is kept from them. */
  show: (entry: DeskEntry) => DeskEntry | undefined
}

export function doorViewOf({ event, candidates }: WorkedList): DoorView {
  // Where Going is all it takes, a guest who was only released would walk in. The door's screen still does not say.
  const outcome = isOpenToAll(event.terms) ? 'declined' : 'released'
  // A confirmation that was made unasked cannot undo a decline, but would undo the release that stands for it.
  const hidden = new Set(
    candidates.flatMap(({ ruling, decisions }) =>
      ruling?.outcome === 'declined'
        ? decisions.flatMap(({ outcome, at, heardAt }) => (outcome !== 'declined' && at >= ruling.at && heardAt) || [])
        : [],
    ),
  )
  return {
    version: wideHashOf([outcome, ...[...hidden].toSorted((a, b) => a - b)].join()),
    show(entry) {
      if (hidden.has(Date.parse(entry.heardAt ?? ''))) return undefined
      return entry.value?.outcome === 'declined' ? { ...entry, value: { ...entry.value, outcome } } : entry
    },
  }
}
