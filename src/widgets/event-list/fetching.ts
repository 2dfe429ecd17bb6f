// What a row may have to fetch. It is loaded when wanted, since the calendar's first script draws rows.
import { pullFeed } from '../../sync/catch-up/feed.ts'
import { network } from '../../sync/device-network.ts'
import { fetchSealedPicture } from '../../sync/sealed/pictures.ts'

export const fetchCards = () => pullFeed(network)

export const fetchCover = (did: string, cid: string) => fetchSealedPicture(network, did, cid)
