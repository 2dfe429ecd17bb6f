/** Repeatable random numbers, from a 32-bit xorshift generator. */
export class Random {
  #state: number

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x9e3779b1) || 1
  }

  /** From 0 up to 1. */
  fraction(): number {
    this.#state ^= this.#state << 13
    this.#state ^= this.#state >>> 17
    this.#state ^= this.#state << 5
    return (this.#state >>> 0) / 2 ** 32
  }

  between(low: number, high: number): number {
    return low + this.fraction() * (high - low)
  }

  /** A whole number from 0 up to `limit`. */
  below(limit: number): number {
    return Math.floor(this.fraction() * limit)
  }

  chance(probability: number): boolean {
    return this.fraction() < probability
  }

  pick<T>(options: readonly T[]): T {
    return this.#at(options, this.below(options.length))
  }

  /** The first options come up far more often than the last, as words and cities do (Zipf's law). */
  favour<T>(options: readonly T[]): T {
    return this.#at(options, Math.floor((options.length + 1) ** this.fraction()) - 1)
  }

  #at<T>(options: readonly T[], index: number): T {
    const option = options[index]
    if (option === undefined) throw new RangeError('There is nothing to pick from')
    return option
  }
}
