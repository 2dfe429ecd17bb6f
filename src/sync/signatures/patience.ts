import { SECOND } from '../../lib/time/instants.ts'
import { pause } from '../../lib/time/pause.ts'

/** How long a line at the door is kept waiting on a poor signal. */
export const PATIENCE = 3 * SECOND

/** Gives a look-up a moment. One that takes longer goes on, and still stores what it finds. */
export async function waitBriefly(lookUp: Promise<unknown>): Promise<void> {
  await Promise.race([lookUp, pause(PATIENCE)])
}
