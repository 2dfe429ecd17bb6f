import { calendar } from '../../domain/generated/community.ts'
import type { Service } from '../xrpc.ts'
import { call, type Input, type Output, type Plain } from './lexicon-client.ts'

export type RecordView = Plain<calendar.defs.RecordView>
export type NotesPage = Output<typeof calendar.getNotes.main>

export const getNotes = (index: Service, asked: Input<typeof calendar.getNotes.main>) =>
  call(index, calendar.getNotes.main, asked)
