import { OAUTH_CALLBACK_PATH } from '../../atproto/identity/oauth-paths.ts'
import { MINUTE } from '../../lib/time/instants.ts'

const LONGEST_SIGN_IN = 5 * MINUTE

/**
 * Whether something was fetched just before the sign-in that this page has come back from. The app was not closed but
 * only away at the PDS, and the stream replays that stretch, so there is no need to ask again.
 */
export function wasFetchedBeforeSignIn(fetchedAt: number | undefined): boolean {
  const [launch] = performance.getEntriesByType('navigation')
  const isBack = !!launch && new URL(launch.name).pathname === OAUTH_CALLBACK_PATH && performance.now() < MINUTE
  return isBack && Math.abs(Date.now() - (fetchedAt ?? 0)) < LONGEST_SIGN_IN
}
