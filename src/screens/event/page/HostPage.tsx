import type { ReactNode } from 'react'
import { can } from '../../../domain/event/permissions.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import type { JsonObject } from '../../../lib/json.ts'
import { SignedIn } from '../../../services/session/index.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { Page } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { EventGate } from './EventGate.tsx'

/** An event of which the device has the whole record, not only a card. */
export type WholeEvent = EventView & { value: JsonObject }

/** A page about the event in the route that only its host can use. */
export function HostPage({ title, children }: { title: string; children: (shown: WholeEvent) => ReactNode }) {
  return (
    <EventGate>
      {({ value, ...shown }) => (
        <Page title={title} back={eventPath(shown.uri)} aside={<SyncPill />}>
          <SignedIn as={can(shown.viewer, 'manageGuests', shown) ? shown.viewer : shown.host}>
            {() => (value ? children({ ...shown, value }) : <Loading />)}
          </SignedIn>
        </Page>
      )}
    </EventGate>
  )
}
