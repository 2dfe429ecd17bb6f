import type { ReactNode } from 'react'
import type { JsonObject } from '../../core/json.ts'
import { eventPath } from '../../core/records/paths.ts'
import { can } from '../../core/records/permissions.ts'
import type { EventView } from '../../store/event-projection.ts'
import { Page } from '../../ui/Page.tsx'
import { Loading } from '../../ui/States.tsx'
import { SignedIn } from '../session/index.ts'
import { SyncPill } from '../sync-status/index.ts'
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
