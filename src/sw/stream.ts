import { network } from '../sync/device-network.ts'
import { isStreamRequest, StreamKeeper } from '../sync/stream/keeper.ts'

declare const self: ServiceWorkerGlobalScope

const keeper = new StreamKeeper(network)

self.addEventListener('message', ({ data, source }) => {
  if (isStreamRequest(data) && source && 'id' in source) keeper.handle(source.id, data)
})
