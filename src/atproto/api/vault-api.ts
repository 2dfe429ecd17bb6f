// The Worker's methods for what is not public.
import { calendar } from '../../domain/generated/community.ts'
import type { Service } from '../xrpc.ts'
import { call, type Input, type Output, type Plain } from './lexicon-client.ts'

export type DiscreetRsvpView = Plain<calendar.defs.DiscreetRsvpView>
export type DiscreetCounts = Plain<calendar.defs.DiscreetCounts>
export type SealedAnswersPage = Output<typeof calendar.listSealedAnswers.main>

export const putDiscreetRsvp = (worker: Service, input: Input<typeof calendar.putDiscreetRSVP.main>) =>
  call(worker, calendar.putDiscreetRSVP.main, input)

type Decision = Input<typeof calendar.setDiscreetStanding.main>

/** `standing` comes from a stored record as it is. The Worker refuses one that it does not know. */
export const setDiscreetStanding = (worker: Service, input: Omit<Decision, 'standing'> & { standing: unknown }) =>
  call(worker, calendar.setDiscreetStanding.main, input as Decision)

export const getDiscreetRsvps = (worker: Service, eventUri?: string, cursor?: string) =>
  call(worker, calendar.getDiscreetRSVPs.main, { eventUri, limit: 100, cursor })

export const putFollowerKey = (worker: Service, key: string) => call(worker, calendar.putFollowerKey.main, { key })

export const getFollowerKeys = (worker: Service, host: string, follow?: string) =>
  call(worker, calendar.getFollowerKeys.main, { host, follow })

/** Those that a Muster from before there were tags has written. */
export const listUntaggedAnswers = (index: Service, since: string, cursor?: string) =>
  call(index, calendar.listSealedAnswers.main, { since, cursor, untagged: true })

export const findSealed = async (index: Service, tags: string[]) =>
  (await call(index, calendar.findSealed.main, { tag: tags })).records
