import { decodeStrictly, unicodeForm } from '../../lib/text/encodings.ts'
import { CalendarError } from './errors.ts'

const [TAB, LF, CR, SPACE] = [0x09, 0x0a, 0x0d, 0x20]
const USUAL_CODE_PAGE = 'windows-1252'
/** UTF-8's byte order mark, which some sites put before text in a code page. */
const MISREAD_MARK = /^ï»¿/

const LATIN_1 = /^(iso-?8859-1|latin-?1|(us-)?ascii|windows-1252)$/i
/** Its bytes are all ASCII, so it passes for UTF-8. */
const SEVEN_BIT = /^iso-2022-jp$/i

export interface CalendarText {
  /** Unfolded, with LF line ends. */
  text: string
  /** The code page used for bytes that are not UTF-8, if nobody named one. */
  assumedEncoding?: string
}

/**
 * Works on bytes, because a fold may fall inside a character. The line ends of folds move to the end of their
 * line, so that later lines keep their numbers.
 */
function unfold(bytes: Uint8Array): Uint8Array {
  const unfolded = new Uint8Array(bytes.length)
  let length = 0
  let owedLineEnds = 0
  let atLineStart = false
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i] ?? 0
    if (byte === CR || byte === LF) {
      if (byte === LF || bytes[i + 1] !== LF) owedLineEnds++
      atLineStart = true
      continue
    }
    const isFold = atLineStart && (byte === SPACE || byte === TAB)
    if (atLineStart && !isFold) for (; owedLineEnds; owedLineEnds--) unfolded[length++] = LF
    if (!isFold) unfolded[length++] = byte
    atLineStart = false
  }
  return unfolded.subarray(0, length)
}

/** Text in a code page is hardly ever valid UTF-8 by chance, so this marks a feed that mixes the two. */
function isMostlyUtf8(text: string): boolean {
  let balance = 0
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i)
    if (unit > 0x7f) balance += unit === 0xfffd ? -1 : 1
  }
  return balance > 0
}

function decodeLegacy(bytes: Uint8Array, byServer: string | undefined): CalendarText {
  const asUtf8 = new TextDecoder().decode(bytes)
  const declared = /;CHARSET="?([\w-]{1,20})/i.exec(asUtf8)?.[1]
  // Many servers call everything Latin-1, which fits any bytes.
  const named = [declared, LATIN_1.test(byServer ?? '') ? undefined : byServer]
  const asDeclared = named.map((encoding) => encoding && decodeStrictly(bytes, encoding)).find(Boolean)
  if (asDeclared) return { text: asDeclared }

  const asCodePage = new TextDecoder(USUAL_CODE_PAGE).decode(bytes)
  if (!isMostlyUtf8(asUtf8)) return { text: asCodePage.replace(MISREAD_MARK, ''), assumedEncoding: USUAL_CODE_PAGE }
  // The code page has one character for each byte, so a place in its text is a place in the bytes.
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true })
  const text = asCodePage.replace(/[\x80-\uffff]+/g, (run, at: number) => {
    const decoded = utf8.decode(bytes.subarray(at, at + run.length))
    return isMostlyUtf8(decoded) ? decoded : run
  })
  return { text, assumedEncoding: USUAL_CODE_PAGE }
}

/** The text of a calendar file. An encoding that is given applies only if the file is not Unicode. */
export function decodeCalendar(
  bytes: Uint8Array,
  { encoding, declaredEncoding }: { encoding?: string; declaredEncoding?: string } = {},
): CalendarText {
  const form = unicodeForm(bytes)
  const unfolded = unfold(form === 'utf-8' ? bytes : new TextEncoder().encode(new TextDecoder(form).decode(bytes)))
  const sevenBit = [encoding, declaredEncoding].find((name = '') => SEVEN_BIT.test(name))
  const text =
    (sevenBit && decodeStrictly(unfolded, sevenBit)) ??
    decodeStrictly(unfolded, 'utf-8') ??
    (encoding && decodeStrictly(unfolded, encoding))
  if (text !== undefined) return { text }
  if (encoding) throw new CalendarError('encoding-wrong', `The file cannot be read as "${encoding}"`)
  return decodeLegacy(unfolded, declaredEncoding)
}
