// The Worker's methods for a long guest list.
import { calendar } from '../../domain/generated/community.ts'
import { hasCode, type Service } from '../xrpc.ts'
import { call, type Input, type Output } from './lexicon-client.ts'

export type GuestsPage = Output<typeof calendar.getGuests.main>
export type GuestChanges = Output<typeof calendar.getGuestChanges.main>

export const getGuests = (index: Service, eventUri: string, limit: number, cursor?: string) =>
  call(index, calendar.getGuests.main, { eventUri, limit, cursor })

/** Undefined if the index no longer knows them, so that the list has to be read again. */
export async function getGuestChanges(
  index: Service,
  eventUri: string,
  since: string,
): Promise<GuestChanges | undefined> {
  try {
    return await call(index, calendar.getGuestChanges.main, { eventUri, since })
  } catch (error) {
    if (hasCode(error, 'ExpiredCursor')) return undefined
    throw error
  }
}

export const getQueuePlace = (index: Service, asked: Input<typeof calendar.getQueuePlace.main>) =>
  call(index, calendar.getQueuePlace.main, asked)
