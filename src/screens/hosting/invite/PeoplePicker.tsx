import { type ComponentProps, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { can } from '../../../domain/event/permissions.ts'
import type { Person } from '../../../domain/records/profile.ts'
import { useInfiniteQuery } from '@tanstack/react-query'
import { useStored } from '../../../services/stored/index.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { invitationsBy } from '../../../store/invitation/invitations.ts'
import { hides } from '../../../store/people/social-graph.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { useAction } from '../../../ui/state/use-action.ts'
import { usePerson, useSocialGraph } from '../../../widgets/people/index.ts'
import { useInvite } from './use-invite.ts'
const PAGE = 100

export interface PeoplePage {
  people: Person[]
  cursor?: string
}

interface PickerProps {
  shown: EventView
  title: string
  /** Names the source of the people, for the look-up. */
  source: string
  load: (cursor: string | undefined) => Promise<PeoplePage>
  /** Everyone is ticked to begin with. */
  startsTicked?: boolean
  onClose: () => void
}

function Tick({ person, ...state }: { person: Person } & Omit<ComponentProps<typeof Switch>, 'label'>) {
  const named = person.displayName ?? person.handle
  const { name } = usePerson(named ? '' : person.did)
  return <Switch label={named ?? name} {...state} />
}

/** Chooses whom to invite among some people. Those who have been invited, and the event's own hosts, are left out. */
export function PeoplePicker({ shown, title, source, load, startsTicked = false, onClose }: PickerProps) {
  const { t } = useTranslation()
  const graph = useSocialGraph()
  const sent = useStored(invitationsBy, shown.viewer, shown.uri)
  const send = useInvite(shown)
  const query = useInfiniteQuery({
    queryKey: ['people', source],
    queryFn: ({ pageParam }) => load(pageParam),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ cursor }) => cursor,
    // Some are on the device, and a failure is shown either way.
    networkMode: 'always',
  })
  const [{ isAll, flipped }, setChoice] = useState({ isAll: startsTicked, flipped: [] as string[] })
  const [limit, setLimit] = useState(PAGE)
  const invited = new Set(sent?.map(({ invitee }) => invitee))
  const people = (query.data?.pages.flatMap((page) => page.people) ?? []).filter(
    ({ did }) => !invited.has(did) && !hides(graph, did) && !can(did, 'host', shown),
  )
  const isTicked = (did: string) => isAll !== flipped.includes(did)
  const chosen = people.map(({ did }) => did).filter(isTicked)
  const { mutate, isPending } = useAction(() => send(chosen), onClose)
  const flip = (did: string) =>
    setChoice({ isAll, flipped: flipped.includes(did) ? flipped.filter((each) => each !== did) : [...flipped, did] })
  const showMore = () => {
    setLimit(limit + PAGE)
    if (query.hasNextPage) void query.fetchNextPage()
  }
  return (
    <Sheet title={title} onClose={onClose}>
      {people.length ? (
        <>
          <Button tone="primary" disabled={!chosen.length || isPending} onClick={() => mutate()}>
            {t('invite.sendTo', { count: chosen.length })}
          </Button>
          <Switch
            label={t('invite.everyone')}
            checked={chosen.length === people.length}
            onChange={(on) => setChoice({ isAll: on, flipped: [] })}
          />
          {people.slice(0, limit).map((person) => (
            <Tick key={person.did} person={person} checked={isTicked(person.did)} onChange={() => flip(person.did)} />
          ))}
        </>
      ) : (
        <Awaiting query={query}>
          <p className="muted">{t('invite.nobody')}</p>
        </Awaiting>
      )}
      {(query.hasNextPage || people.length > limit) && <Button onClick={showMore}>{t('common.showMore')}</Button>}
    </Sheet>
  )
}
