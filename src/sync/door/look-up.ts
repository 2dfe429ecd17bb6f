import { logged } from '../../lib/error-log.ts'
import { PATIENCE, waitBriefly } from '../signatures/patience.ts'

/** Something that an open door asks again and again, one request at a time. */
export class LookUp {
  readonly #task: string
  readonly #ask: () => Promise<void>
  readonly #freshFor: number
  readonly #now: () => number
  #running?: { done: Promise<void>; startedAt: number }
  #last?: { startedAt: number; succeeded: boolean; wasSlow: boolean }

  constructor(task: string, ask: () => Promise<void>, freshFor: number, now: () => number) {
    this.#freshFor = freshFor
    this.#task = task
    this.#ask = ask
    this.#now = now
  }

  /** Asks, or joins the request that is under way. */
  run(): Promise<void> {
    if (this.#running) return this.#running.done
    const startedAt = this.#now()
    let succeeded = false
    const done = this.#ask()
      .then(() => void (succeeded = true))
      .finally(() => {
        this.#running = undefined
        this.#last = { startedAt, succeeded, wasSlow: this.#since(startedAt) >= PATIENCE }
      })
    this.#running = { done, startedAt }
    return done
  }

  /** Gives it a moment, unless the last answer is still fresh or the signal has proved dead. It never throws. */
  async briefly(): Promise<void> {
    const [last, running] = [this.#last, this.#running]
    if (last?.succeeded && this.#since(last.startedAt) < this.#freshFor) return
    const isDead = (last?.wasSlow && !last.succeeded) || (running && this.#since(running.startedAt) >= PATIENCE)
    const asking = this.run().catch(logged(this.#task))
    if (!isDead) await waitBriefly(asking)
  }

  #since(instant: number): number {
    return Math.abs(this.#now() - instant)
  }
}
