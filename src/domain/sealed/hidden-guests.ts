// When a private event opens to more people, those who answered in private stay its guests. The record then calls each
// by an alias, which only a holder of the key to their answer can recognise.
import type { JsonObject } from '../../lib/json.ts'
import { SEALED_ANSWER } from '../records/nsids.ts'
import { type Seal, sealedConfirmations, sealOf, withSealedConfirmations } from './seal.ts'

/** An answer as a device holds it. */
interface HeldAnswer {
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
function renameGuests(event: JsonObject, names: [from: string, to: string][]): JsonObject {
  let renamed = event
  for (const [from, to] of names) {
    if (sealedConfirmations(renamed).includes(from))
      renamed = withSealedConfirmations(withSealedConfirmations(renamed, [from], false), [to], true)
  }
  return renamed
}

const aliasesAmong = (answers: HeldAnswer[], seal: Seal | undefined) =>
  answers.flatMap((answer) => {
    const alias = aliasOf(answer, seal)
    return alias ? [{ did: answer.did, alias }] : []
  })

/** The event with its confirmations under DIDs, for the hidden guests whose answers the device can read. */
export const withGuestsNamed = (event: JsonObject, answers: HeldAnswer[]): JsonObject =>
  renameGuests(
    event,
    aliasesAmong(answers, sealOf(event)).map(({ did, alias }) => [alias, did]),
  )

/** The event as its readers may have it. A guest who has answered again, where they can see, is hidden no longer. */
export function withGuestsHidden(event: JsonObject, answers: HeldAnswer[]): JsonObject {
  const seal = sealOf(event)
  const seen = new Set(answers.filter((answer) => !answer.deleted && !isWithheld(answer, seal)).map(({ did }) => did))
  const hidden = aliasesAmong(answers, seal).filter(({ did }) => !seen.has(did))
  return renameGuests(
    event,
    hidden.map(({ did, alias }) => [did, alias]),
  )
}

/** For an event that opens to more people: drops the confirmation of anyone whom this device cannot tell is safe to name. */
export function withoutUnknownGuests(event: JsonObject, answers: HeldAnswer[]): JsonObject {
  const seal = sealOf(event)
  const { earlierGuests = [], hiddenGuests = [] } = seal ?? {}
  const names = [
    ...earlierGuests,
    ...hiddenGuests,
    ...answers.flatMap((answer) => (isWithheld(answer, seal) ? answer.alias : answer.did) ?? []),
  ]
  const unknown = sealedConfirmations(event).filter((name) => !names.includes(name))
  return withSealedConfirmations(event, unknown, false)
}
