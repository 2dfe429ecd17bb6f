/** A time, or a range of them. `Intl` pads the hour in some of a locale's patterns and not in others, so none is. */
export const dateText = (format: Intl.DateTimeFormat, from: number, to?: number): string =>
  (to === undefined ? format.formatToParts(from) : format.formatRangeToParts(from, to))
    .map(({ type, value }) => (type === 'hour' ? value.replace(/^0(?=\d)/, '') : value))
    .join('')
