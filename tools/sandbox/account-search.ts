// Stands in for Bluesky's AppView, as far as suggesting accounts goes.
import type { AppContext } from '@atproto/pds'
import type { RequestHandler } from 'express'

export const APP_VIEW_PATH = '/sandbox/appview'

export function searchAccounts({ accountManager }: AppContext): RequestHandler {
  return (request, response, next) => {
    const { q, limit } = request.query
    const prefix = typeof q === 'string' ? q.toLowerCase() : ''
    accountManager.db.db
      .selectFrom('actor')
      .select(['did', 'handle'])
      .where((is) => is(is.fn('instr', ['handle', is.val(prefix)]), '=', 1))
      .where('deactivatedAt', 'is', null)
      .orderBy('handle')
      .limit(Number(limit) || 10)
      .execute()
      .then((actors) => response.set('access-control-allow-origin', '*').json({ actors }), next)
  }
}
