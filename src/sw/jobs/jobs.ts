// The entry of the service worker's second script, which holds the store, the sync and OAuth.
import './page-globals.ts'
import { network } from '../../sync/device-network.ts'
import { settlePush } from '../../sync/notices/push.ts'
import { sendExclusively } from '../../sync/outbox/send-exclusively.ts'
import { StreamKeeper } from '../../sync/stream/keeper.ts'
import { showPush } from './push.ts'

const jobs = {
  stream: new StreamKeeper(network),
  showPush,
  renewPush: (pushManager: PushManager) => settlePush(network, pushManager),
  async sendOutbox(): Promise<void> {
    // Failing is how to ask the browser for another turn.
    if ((await sendExclusively(network, true)) < Infinity) throw new Error('Some changes are still waiting')
  },
}

export type Jobs = typeof jobs

Object.assign(self, { jobs })
