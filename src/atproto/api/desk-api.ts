// The Worker's methods for decisions and replies.
import { calendar } from '../../domain/generated/community.ts'
import type { Service } from '../xrpc.ts'
import { call, type Input, type Plain } from './lexicon-client.ts'

export type DeskEntry = Plain<calendar.desk.Entry>
export type DeskStaff = Plain<calendar.desk.Staff>
export type DeskRequest = Plain<calendar.getDesks.Request>
export type DeskView = Plain<calendar.getDesks.View>
export type DeskAddress = Omit<DeskRequest, 'cursor'>

export const getDesks = async (worker: Service, desks: DeskRequest[]): Promise<DeskView[]> =>
  (await call(worker, calendar.getDesks.main, { desks })).desks

export const putDeskEntries = (worker: Service, input: Input<typeof calendar.putDeskEntries.main>) =>
  call(worker, calendar.putDeskEntries.main, input)
