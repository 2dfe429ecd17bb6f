/** Keeps cards from `getChanges` as a device does. */
export class FeedReader {
  readonly cards = new Map()
  cursor: string | undefined
  readonly #index

  constructor(index) {
    this.#index = index
  }

  /** Reads one page. */
  async turn(limit?: number) {
    const page = await this.#index.ask('getChanges', { cursor: this.cursor, limit })
    if (page.reset) this.cards.clear()
    for (const card of page.cards) this.cards.set(card.uri, card)
    for (const uri of page.removed) this.cards.delete(uri)
    this.cursor = page.cursor
    return page
  }

  /** Reads to the end, and gives the pages. */
  async catchUp(limit?: number) {
    const pages = [await this.turn(limit)]
    while (pages.at(-1).more) pages.push(await this.turn(limit))
    return pages
  }
}
