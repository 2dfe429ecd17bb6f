import { calendar } from '../../domain/generated/community.ts'
import type { Service } from '../xrpc.ts'
import { call, type Input } from './lexicon-client.ts'

export const PUSH_KEY_PATH = '/api/push-key'

export const registerPush = (worker: Service, input: Input<typeof calendar.registerPush.main>) =>
  call(worker, calendar.registerPush.main, input)

export const unregisterPush = (worker: Service, endpoint: string) =>
  call(worker, calendar.unregisterPush.main, { endpoint })
