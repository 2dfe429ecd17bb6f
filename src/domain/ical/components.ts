import { isQuotedPrintable, type Property, readContentLine } from './content-line.ts'

export interface Component {
  name: string
  /** Where it begins in the file, from 1. */
  line: number
  properties: Property[]
  children: Component[]
  /** The file ends inside it. */
  cutShort?: boolean
}

/** How deep each kind belongs. Beginning one ends those at its depth or below, so a lost END does no harm. */
const DEPTHS = new Map([
  ['VCALENDAR', 0],
  ...['VEVENT', 'VTIMEZONE', 'VTODO', 'VJOURNAL', 'VFREEBUSY', 'VAVAILABILITY', 'VVENUE'].map(
    (name) => [name, 1] as const,
  ),
  ...['STANDARD', 'DAYLIGHT', 'VALARM', 'AVAILABLE', 'PARTICIPANT'].map((name) => [name, 2] as const),
  ['VLOCATION', 3],
  ['VRESOURCE', 3],
])
const EXTENSION_DEPTH = 4

const depthOf = (name: string) => DEPTHS.get(name) ?? (name.startsWith('X-') ? EXTENSION_DEPTH : undefined)

/** Dropped here, so that no later step can leak them. */
const PERSONAL = new Set(['ATTENDEE', 'ORGANIZER', 'CONTACT'])

function* propertiesOf(text: string): Generator<[Property, line: number]> {
  let position = 0
  let number = 0
  const nextLine = () => {
    const lineEnd = text.indexOf('\n', position)
    const line = text.slice(position, lineEnd < 0 ? undefined : lineEnd)
    position += line.length + 1
    number++
    return line
  }
  while (position < text.length) {
    const property = readContentLine(nextLine())
    if (!property) continue
    if (isQuotedPrintable(property)) {
      // This older encoding continues a line by ending it with "=".
      const parts = [property.value]
      while (parts.at(-1)?.endsWith('=')) parts.push(nextLine())
      property.value = parts.map((part) => part.replace(/=$/, '')).join('')
    }
    yield [property, number]
  }
}

/** The file's calendars. Components outside any VCALENDAR join the one before, or are given one. */
export function readCalendars(text: string): Component[] {
  const calendars: Component[] = []
  let open: Component[] = []

  function begin(name: string, line: number): void {
    const depth = depthOf(name)
    if (depth === undefined) return
    if (depth > 0 && !calendars.length) begin('VCALENDAR', line)
    open = open.filter((component) => (depthOf(component.name) ?? 0) < depth)
    const component = { name, line, properties: [], children: [] }
    const siblings = depth === 0 ? calendars : (open.at(-1) ?? calendars.at(-1))?.children
    siblings?.push(component)
    open.push(component)
  }

  for (const [property, line] of propertiesOf(text)) {
    if (property.name === 'BEGIN') begin(property.value.toUpperCase(), line)
    else if (property.name === 'END') {
      const ended = open.findIndex(({ name }) => name === property.value.toUpperCase())
      if (ended >= 0) open.length = ended
    } else if (property.value && !PERSONAL.has(property.name)) open.at(-1)?.properties.push(property)
  }
  for (const component of open) component.cutShort = true
  return calendars
}

export const propertyOf = (component: Component, name: string): Property | undefined =>
  component.properties.find((property) => property.name === name)

export const propertiesNamed = (component: Component, name: string): Property[] =>
  component.properties.filter((property) => property.name === name)

/** The value of a property whose values are fixed words, in upper case. */
export const keywordOf = (component: Component, name: string): string | undefined =>
  propertyOf(component, name)?.value.toUpperCase()

export const childrenNamed = (component: Component, ...names: string[]): Component[] =>
  component.children.filter((child) => names.includes(child.name))
