import { decodeStrictly, unicodeForm } from '../../../lib/text/encodings.ts'
import { TicketError } from '../errors.ts'

export const MAX_FILE_BYTES = 50 * 2 ** 20

/** What spreadsheets save when they do not save Unicode. */
const CODE_PAGES = ['windows-1252', 'macintosh', 'windows-1250', 'windows-1251', 'shift_jis', 'gbk', 'big5', 'euc-kr']

const isMarkedUtf8 = ([a, b, c]: Uint8Array): boolean => a === 0xef && b === 0xbb && c === 0xbf

interface Reading {
  encoding: string
  text: string
}

/** The file as text: one reading if it is Unicode, or else one for each code page that it could be in. */
function readingsOf(bytes: Uint8Array): Reading[] {
  if (bytes.length > MAX_FILE_BYTES) throw new TicketError('file-too-large', `The file is over ${MAX_FILE_BYTES} bytes`)
  const readIn = (encodings: string[]) =>
    encodings.flatMap((encoding) => {
      const text = decodeStrictly(bytes, encoding)
      return text === undefined || text.includes('\0') ? [] : [{ encoding, text }]
    })
  const unicode = readIn([unicodeForm(bytes)])
  const readings = unicode.length || isMarkedUtf8(bytes) ? unicode : readIn(CODE_PAGES)
  const [first] = readings
  if (!first) throw new TicketError('file-not-text', 'The file is damaged or is not text. Save it as CSV in UTF-8')
  if (!first.text.trim()) throw new TicketError('file-empty', 'The file is empty')
  return readings
}

/** A word that shows whether a code page is the right one. */
const telltaleOf = (text: string): string => /\p{L}{0,12}\P{ASCII}[\p{L}\P{ASCII}]{0,12}/u.exec(text)?.[0] ?? ''

export interface EncodingQuestion {
  kind: 'encoding'
  options: { encoding: string; example: string }[]
}

/** The file's text, or the question to ask if it is not Unicode and `chosen` is none of its possible code pages. */
export function decodeFile(bytes: Uint8Array, chosen: string | undefined): string | EncodingQuestion {
  const readings = readingsOf(bytes)
  const reading = readings.length === 1 ? readings[0] : readings.find(({ encoding }) => encoding === chosen)
  if (reading) return reading.text
  return { kind: 'encoding', options: readings.map(({ encoding, text }) => ({ encoding, example: telltaleOf(text) })) }
}
