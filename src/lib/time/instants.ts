export const SECOND = 1000
export const MINUTE = 60 * SECOND
export const HOUR = 60 * MINUTE
export const DAY = 24 * HOUR

const DATETIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d(?::?\d\d)?)?)?$/i

/** Epoch milliseconds of an ISO 8601 text. With no offset it is read as UTC, so that every device agrees. */
export function readInstant(value: unknown): number | undefined {
  const match = typeof value === 'string' ? DATETIME.exec(value.trim()) : null
  if (!match) return undefined
  const [, date = '', time = '00:00', offset = 'Z'] = match
  // Date.parse would roll 30 February into March.
  if (new Date(date).getUTCDate() !== Number(date.slice(-2))) return undefined
  const fullOffset = offset.replace(
    /^([+-]\d\d):?(\d\d)?$/,
    (_, hours: string, minutes = '00') => `${hours}:${minutes}`,
  )
  const instant = Date.parse(`${date}T${time}${fullOffset.toUpperCase()}`)
  return Number.isNaN(instant) ? undefined : instant
}

export const writeInstant = (instant: number): string => new Date(instant).toISOString()
