/** Work on a device that runs only while the schedule lets it, so that a seed always gives the same interleaving. */
export class Task {
  isDone = false
  #resume = () => {}
  #yielded = Promise.withResolvers<void>()

  constructor(work: () => Promise<unknown>) {
    const finish = () => {
      this.isDone = true
      this.#yielded.resolve()
    }
    // The app retries whatever fails; here the schedule does.
    this.#resume = () => void work().then(finish, finish)
  }

  /** Lets it run to its next pause, or its end. */
  async advance(): Promise<void> {
    this.#yielded = Promise.withResolvers()
    this.#resume()
    await this.#yielded.promise
  }

  /** Called from within the work. */
  pause(): Promise<void> {
    return new Promise((resolve) => {
      this.#resume = resolve
      this.#yielded.resolve()
    })
  }
}
