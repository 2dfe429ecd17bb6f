import { daysOf } from '../../../domain/programme/days.ts'
import { type ListedTalk, readTalk, type TalkContext } from '../../../domain/programme/talk.ts'
import { useStored } from '../../../services/stored/index.ts'
import { talksOf } from '../../../store/event/host-views.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { useAttempt } from '../../../ui/state/use-attempt.ts'
import { isCalledOff } from '../../../domain/event/event.ts'
import type { WholeEvent } from '../../event/page/index.ts'

export interface Programme {
  conferenceUri: string
  /** The conference's own, by whose clocks every time here is shown and typed. */
  zone: string
  days: string[]
  /** With any that only a talk names. */
  rooms: string[]
  talks: ListedTalk[]
  /** Those that are not called off, and so can clash. */
  goingAhead: ListedTalk[]
}

export function useProgramme({ uri, viewer, event }: WholeEvent): Programme | undefined {
  const ownZone = useFormats().zone
  const views = useStored(talksOf, uri, viewer)
  if (!views) return undefined
  const zone = event.timezone ?? ownZone
  const talks = views.flatMap((view) => readTalk(view.uri, view.value) ?? [])
  const calledOff = new Set(views.filter((view) => isCalledOff(view.event.status)).map((view) => view.uri))
  return {
    conferenceUri: uri,
    zone,
    days: daysOf(event, zone),
    rooms: [...new Set([...(event.rooms ?? []), ...talks.flatMap(({ room }) => room ?? [])])],
    talks,
    goingAhead: talks.filter((talk) => !calledOff.has(talk.uri)),
  }
}

export function useProgrammeChange<Input = void>(
  { conferenceUri, zone }: Programme,
  change: (context: TalkContext, input: Input) => Promise<void>,
  onSuccess?: () => void,
) {
  return useAttempt({
    mutationFn: (input: Input) => change({ conferenceUri, zone, createdWith: location.origin, now: Date.now() }, input),
    onSuccess,
  })
}
