import { decodeStrictly } from '../../lib/text/encodings.ts'

/** One line of a calendar (RFC 5545 3.1). Names are in upper case, and the value is still escaped. */
export interface Property {
  name: string
  parameters: ReadonlyMap<string, string>
  value: string
}

const NO_PARAMETERS = new Map<string, string>()
// Several files joined into one leave byte order marks inside it, which \s matches.
const NAME = /^\s*([A-Z][\w-]{0,63}) ?(?=[;:])/i
const PARAMETER = /;\s*([\w-]*)=?(?:"([^"]*)")?([^;:]*)/y
const STARTS_WITH_DATE = /^\s*\d{4}-?\d\d-?\d\d/

/** Undefined for a line that is not a property, such as the rest of a value with a raw line break in it. */
export function readContentLine(line: string): Property | undefined {
  const [head, written] = NAME.exec(line) ?? []
  if (!head || !written) return undefined
  const name = written.toUpperCase()
  if (line[head.length] === ':') return { name, parameters: NO_PARAMETERS, value: line.slice(head.length + 1).trim() }

  const parameters = new Map<string, string>()
  let colon = head.length
  PARAMETER.lastIndex = colon
  for (let match = PARAMETER.exec(line); match; match = PARAMETER.exec(line)) {
    const [, key = '', quoted, bare = ''] = match
    parameters.set(key.toUpperCase(), (quoted ?? bare).trim())
    colon = PARAMETER.lastIndex
  }
  // A closing quote that comes after the value has swallowed the colon.
  if (line[colon] !== ':') return line.includes('"') ? readContentLine(line.replaceAll('"', '')) : undefined
  let value = line.slice(colon + 1)

  // A zone such as UTC+05:30 needs quotes, and often lacks them.
  const tzid = parameters.get('TZID')
  const zoneEnd = tzid && !STARTS_WITH_DATE.test(value) ? value.search(/:\d{8}/) : -1
  if (zoneEnd >= 0) {
    parameters.set('TZID', `${tzid}:${value.slice(0, zoneEnd).split(';', 1).join('')}`)
    value = value.slice(zoneEnd + 1)
  }
  return { name, parameters, value: value.trim() }
}

export const isQuotedPrintable = ({ parameters }: Property): boolean =>
  parameters.get('ENCODING')?.toUpperCase() === 'QUOTED-PRINTABLE'

function decodeQuotedPrintable(value: string, charset = 'utf-8'): string {
  const decoded = value.replace(/(?:=[\dA-F]{2}){1,20000}/gi, (run) => {
    const bytes = Uint8Array.from(run.slice(1).split('='), (hex) => Number.parseInt(hex, 16))
    return decodeStrictly(bytes, charset) ?? new TextDecoder('windows-1252').decode(bytes)
  })
  return decoded.replaceAll('\r\n', '\n')
}

/** One pass, so that an escaped backslash before "n" is not a line break. Unknown escapes stay as written. */
export const unescapeText = (value: string): string =>
  value.replace(/\\([\\;,:"'nN])/g, (_, character: string) => (character.toLowerCase() === 'n' ? '\n' : character))

export function textValue(property: Property): string {
  const { value, parameters } = property
  return unescapeText(isQuotedPrintable(property) ? decodeQuotedPrintable(value, parameters.get('CHARSET')) : value)
}
