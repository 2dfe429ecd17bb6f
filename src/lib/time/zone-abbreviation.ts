/** "EST" or "GMT+9", to follow a time. */
export const zoneAbbreviation = (instant: number, locale: string, timeZone: string): string =>
  new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: 'short' })
    .formatToParts(instant)
    .find(({ type }) => type === 'timeZoneName')?.value ?? ''
