import type { JsonObject } from '../../lib/json.ts'
import { type HeldAnswer, isWithheld, renameGuests, aliasesAmong } from './hidden-guests.ts'
import { sealedConfirmations, sealOf, withSealedConfirmations } from './seal.ts'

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
