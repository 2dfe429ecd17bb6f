import { Lock } from 'lucide-react'
import type { ReactNode } from 'react'
import { useTranslation } from 'react-i18next'
import { type Action, can } from '../../../domain/event/permissions.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import type { JsonObject } from '../../../lib/json.ts'
import { SignedIn } from '../../../services/session/index.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { ButtonLink } from '../../../ui/controls/Button.tsx'
import { Page } from '../../../ui/layout/Page.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { usePerson } from '../../../widgets/people/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { EventGate } from './EventGate.tsx'

/** An event of which the device has the whole record, not only a card. */
export type WholeEvent = EventView & { value: JsonObject }

/** Tells a co-host whose job it is. */
function NotAllowed({ shown: { uri, host, event }, action }: { shown: EventView; action: Action }) {
  const { t } = useTranslation()
  const { name } = usePerson(host)
  const limit = action === 'edit' ? 'onlyOwner' : 'onlyDoor'
  return (
    <Empty icon={Lock} title={t(`coHosts.${limit}.title`, { name })} text={t(`coHosts.${limit}.text`, { name })}>
      <ButtonLink to={eventPath(uri)}>{event.name}</ButtonLink>
    </Empty>
  )
}

interface HostPageProps {
  title: string
  /** What the viewer must be allowed to do. */
  action?: Action
  children: (shown: WholeEvent) => ReactNode
}

/** A page about the event in the route that only its hosts can use. */
export function HostPage({ title, action = 'manageGuests', children }: HostPageProps) {
  return (
    <EventGate>
      {({ value, ...shown }) => (
        <Page title={title} back={eventPath(shown.uri)} aside={<SyncPill />}>
          {can(shown.viewer, 'host', shown) && !can(shown.viewer, action, shown) ? (
            <NotAllowed shown={shown} action={action} />
          ) : (
            <SignedIn as={can(shown.viewer, action, shown) ? shown.viewer : shown.host}>
              {() => (value ? children({ ...shown, value }) : <Loading />)}
            </SignedIn>
          )}
        </Page>
      )}
    </EventGate>
  )
}
