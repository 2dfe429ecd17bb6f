// When a private event opens to more people, those who answered in private stay its guests. The record then calls each
// by an alias, which only a holder of the key to their answer can recognise.
import type { JsonObject } from '../../lib/json.ts'
import { SEALED_ANSWER } from '../records/nsids.ts'
import { type Seal, sealedConfirmations, withSealedConfirmations } from './seal.ts'

/** An answer as a device holds it. */
export interface HeldAnswer {
  did: string
  collection: string
  openedWith?: string
  alias?: string
  deleted?: true
}

/** Whether an answer is sealed with a key that the event's readers are not given. */
export const isWithheld = ({ collection, openedWith }: HeldAnswer, seal: Seal | undefined): boolean =>
  collection === SEALED_ANSWER && !!openedWith && !seal?.answerKeys.includes(openedWith)

/** What the event calls the guest of such an answer. Undefined for any other. */
export const aliasOf = (answer: HeldAnswer, seal: Seal | undefined): string | undefined =>
  isWithheld(answer, seal) ? answer.alias : undefined

export const isAlias = (name: string): boolean => !name.startsWith('did:')

/** Moves the host's confirmations from one name to another. */
export function renameGuests(event: JsonObject, names: [from: string, to: string][]): JsonObject {
  let renamed = event
  for (const [from, to] of names) {
    if (sealedConfirmations(renamed).includes(from))
      renamed = withSealedConfirmations(withSealedConfirmations(renamed, [from], false), [to], true)
  }
  return renamed
}

export const aliasesAmong = (answers: HeldAnswer[], seal: Seal | undefined) =>
  answers.flatMap((answer) => {
    const alias = aliasOf(answer, seal)
    return alias ? [{ did: answer.did, alias }] : []
  })
