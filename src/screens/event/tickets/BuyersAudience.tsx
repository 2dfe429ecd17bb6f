import type { Discretion } from '../../../domain/rsvp/discreet.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { AnswerAudience, useAnswer, type useDiscretion } from '../page/index.ts'

export type Audience = ReturnType<typeof useDiscretion>

/** A ticket answers for its buyer, who chooses here who is to see that. */
export function BuyersAudience({
  shown,
  audience: [discretion, setDiscretion],
}: {
  shown: EventView
  audience: Audience
}) {
  const answer = useAnswer(shown.uri)
  const { status } = shown.answer
  const choose = (chosen: Discretion | null) => (status ? void answer(status, chosen) : setDiscretion(chosen))
  return <AnswerAudience shown={shown} discretion={discretion} onChange={choose} />
}
