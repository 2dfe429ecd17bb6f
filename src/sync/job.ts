import { waitAfter } from '../lib/busy.ts'
import { logError } from '../lib/error-log.ts'
import { MINUTE } from '../lib/time/instants.ts'

const MAX_RETRY = 5 * MINUTE

/** Work that runs one at a time. A request during a run gets one more run after it. */
export class Job {
  readonly #task: string
  readonly #work: () => Promise<number>
  readonly #retryAfter: number
  #running = false
  #requested = false
  #failures = 0
  #timer?: ReturnType<typeof setTimeout>

  /**
   * `work` gives the wait until its next run, or Infinity. If it throws, that is logged, and it waits for as long as a
   * server has asked, or else for `retryAfter`, doubling.
   */
  constructor(task: string, work: () => Promise<number>, retryAfter: number) {
    this.#task = task
    this.#work = work
    this.#retryAfter = retryAfter
  }

  request(): void {
    clearTimeout(this.#timer)
    this.#requested = true
    if (!this.#running) void this.#run()
  }

  async #run(): Promise<void> {
    this.#running = true
    let wait = Infinity
    while (this.#requested) {
      this.#requested = false
      try {
        wait = await this.#work()
        this.#failures = 0
      } catch (error) {
        logError(this.#task, error)
        wait = waitAfter(error) ?? Math.min(this.#retryAfter * 2 ** this.#failures++, MAX_RETRY)
      }
    }
    this.#running = false
    if (wait < Infinity) this.#timer = setTimeout(() => this.request(), wait)
  }
}
