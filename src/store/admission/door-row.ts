// Apart from the door's other work, since the views need it at launch.
import type { Store } from '../engine/database.ts'
import type { DoorRow } from '../engine/signature-rows.ts'

export const doorOf = async (store: Store, account: string, eventUri: string): Promise<DoorRow> =>
  (await store.doors.get([account, eventUri])) ?? { account, eventUri, checkIns: [], vouched: [], voided: [] }
