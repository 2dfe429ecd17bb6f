import { calendar } from '../../domain/generated/community.ts'
import type { Service } from '../xrpc.ts'
import { call, type Input } from './lexicon-client.ts'

/** A page of the listed events that name an account in `hosts` and have not ended, soonest first. */
export const getCoHostedEvents = (index: Service, asked: Input<typeof calendar.getCoHostedEvents.main>) =>
  call(index, calendar.getCoHostedEvents.main, asked)
