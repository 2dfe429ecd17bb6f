/** Texts run together after their common start. Between random identifiers, quotes and prefixes compress poorly. */
export interface JoinedTexts {
  prefix: string
  text: string
  /** How much of `text` each one takes, or null where there is none. */
  lengths: (number | null)[]
}

function commonPrefix(texts: string[]): string {
  let prefix = texts[0] ?? ''
  for (const text of texts) while (!text.startsWith(prefix)) prefix = prefix.slice(0, -1)
  return prefix
}

export function joinTexts(texts: (string | null)[]): JoinedTexts {
  const prefix = commonPrefix(texts.filter((text) => text !== null))
  const rests = texts.map((text) => text?.slice(prefix.length))
  return { prefix, text: rests.join(''), lengths: rests.map((rest) => rest?.length ?? null) }
}

export function splitTexts({ prefix, text, lengths }: JoinedTexts): (string | null)[] {
  let end = 0
  return lengths.map((length) => {
    if (length === null) return null
    end += length
    return prefix + text.slice(end - length, end)
  })
}
