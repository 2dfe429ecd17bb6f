import { newestFirst, type Note, NOTE_LIMITS } from './note.ts'

/** A note that answers none, with its replies, oldest first. */
export type Conversation<Shown extends Note> = Shown & { replies: Shown[] }

/**
 * The first `limit` of some notes that are in order, with at most a few by any one guest, so that a flood buries nobody.
 * `crowded` are those who had more, and `isWhole` says that the limit was not reached.
 */
export function takeTurns<Item extends { author: string }>(items: Item[], limit: number, exempt: readonly string[]) {
  const counts = new Map<string, number>()
  const taken: Item[] = []
  const crowded = new Set<string>()
  for (const item of items) {
    const count = counts.get(item.author) ?? 0
    if (count >= NOTE_LIMITS.perAuthor && !exempt.includes(item.author)) crowded.add(item.author)
    else if (taken.length === limit) return { taken, crowded: [...crowded], isWhole: false }
    else taken.push(item)
    counts.set(item.author, count + 1)
  }
  return { taken, crowded: [...crowded], isWhole: true }
}

/** Newest first. A reply to a reply joins the same conversation, and one whose note has gone stands by itself. */
export function conversationsOf<Shown extends Note>(notes: Shown[]): Conversation<Shown>[] {
  const byId = new Map(notes.map((note) => [note.id, note]))
  const rootOf = (note: Shown): Shown => {
    const passed = new Set([note])
    let root = note
    for (let next = byId.get(root.replyTo ?? ''); next; next = byId.get(root.replyTo ?? '')) {
      // Notes that answer each other in a ring have no first.
      if (passed.has(next)) return note
      passed.add((root = next))
    }
    return root
  }
  return [...Map.groupBy(notes.toSorted(newestFirst), rootOf)]
    .map(([root, all]) => ({ ...root, replies: all.filter((note) => note !== root).toReversed() }))
    .toSorted(newestFirst)
}

/** Neighbours by one author, together. */
export function runsOf<Item extends { author: string }>(items: Item[]): Item[][] {
  const runs: Item[][] = []
  for (const item of items) {
    const last = runs.at(-1)
    if (last?.[0]?.author === item.author) last.push(item)
    else runs.push([item])
  }
  return runs
}
