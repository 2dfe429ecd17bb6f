/** A `T` that is already written as JSON, so that a stored record can be sent without being parsed and written again. */
export class JsonText<T> {
  declare readonly type?: T
  readonly text: string

  constructor(text: string) {
    this.text = text
  }
}

export const jsonList = <T>(items: JsonText<T>[]): JsonText<T[]> =>
  new JsonText(`[${items.map(({ text }) => text).join(',')}]`)

/** An object with one more field. */
export function jsonWith<Rest extends object, Key extends string, T>(
  rest: Rest,
  key: Key,
  { text }: JsonText<T>,
): JsonText<Rest & Record<Key, T>> {
  const others = JSON.stringify(rest).slice(1, -1)
  return new JsonText(`{${others}${others && ','}${JSON.stringify(key)}:${text}}`)
}
