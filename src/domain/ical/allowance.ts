import { CalendarError } from './errors.ts'

/** A limit for a whole file, so that many costly events cannot add up to a hang. */
export class Allowance {
  #left: number

  constructor(total: number) {
    this.#left = total
  }

  spend(amount: number): void {
    this.#left -= amount
    if (this.#left < 0) {
      throw new CalendarError(
        'too-many-occurrences',
        'The calendar has too many occurrences or zones. Try a shorter period',
      )
    }
  }
}
