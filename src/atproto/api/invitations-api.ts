import { calendar } from '../../domain/generated/community.ts'
import type { Service } from '../xrpc.ts'
import { call, type Input } from './lexicon-client.ts'

type Invitees = Input<typeof calendar.putInvitations.main>

export const putInvitations = (worker: Service, input: Invitees) => call(worker, calendar.putInvitations.main, input)

export const deleteInvitations = (worker: Service, input: Invitees) =>
  call(worker, calendar.deleteInvitations.main, input)

export const getInvitations = (worker: Service, eventUri?: string) =>
  call(worker, calendar.getInvitations.main, { eventUri })
