// Runs in workerd in front of the built Worker, as the part of Cloudflare that free-plan.ts stands in for.
import { env } from 'cloudflare:workers'
import * as built from './index.js'

const REFUSAL =
  "D1_ERROR: Your account has exceeded D1's free tier daily row write limit. Upgrade to a paid plan or wait until tomorrow (midnight UTC) to continue."

let ahead = env.CLOCK_AHEAD
const realNow = Date.now
Date.now = () => realNow() + ahead

/** Alarms ring by the real clock. */
const onShiftedClock = (Base) =>
  class extends Base {
    constructor(ctx, bindings) {
      super(ctx, bindings)
      const { storage } = ctx
      const [getAlarm, setAlarm] = [storage.getAlarm.bind(storage), storage.setAlarm.bind(storage)]
      storage.setAlarm = (time) => setAlarm(Math.max(time - ahead, realNow()))
      storage.getAlarm = () => getAlarm().then((time) => time && time + ahead)
    }
  }

export default built.default
export const StreamConsumer = onShiftedClock(built.StreamConsumer)
export const Crawler = onShiftedClock(built.Crawler)
export const Notifier = onShiftedClock(built.Notifier)
export const Usher = onShiftedClock(built.Usher)

async function tell(written = 0, read = 0) {
  const account = await (await env.ACCOUNT.fetch(`http://account/?written=${written}&read=${read}`)).json()
  ahead = account.ahead
  return account
}

// The Worker sends every query as a batch, and both databases have this prototype.
const database = Object.getPrototypeOf(env.DB)
const { batch } = database
database.batch = async function (statements) {
  if ((await tell()).isOver) throw new Error(REFUSAL)
  const results = await batch.call(this, statements)
  const total = (count) => results.reduce((sum, { meta }) => sum + meta[count], 0)
  await tell(total('rows_written'), total('rows_read'))
  return results
}
