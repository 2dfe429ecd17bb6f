import type { Push } from '../../src/domain/notices/notice.ts'
import { textOf } from '../../src/lib/json.ts'

/**
 * Encryption adds 103 bytes. Firefox on Android takes about 2,800 in all, since Mozilla's bridge fits their base64
 * and a wrapper into 4,096.
 */
const PAYLOAD_BYTES = 2560
/** More than a lock screen shows. */
const SHORT_TEXT = 80

function shorten(text: string): string {
  return text.length > SHORT_TEXT ? `${textOf(text, SHORT_TEXT)}…` : text
}

function withShortTexts(push: Push): Push {
  if (push.kind !== 'notice') return push
  const notice = { ...push.notice }
  if ('event' in notice && notice.event) {
    const { name, place } = notice.event
    notice.event = { ...notice.event, name: shorten(name), place: place && shorten(place) }
  }
  if ('text' in notice) notice.text = shorten(notice.text)
  return { ...push, notice, whoName: push.whoName && shorten(push.whoName) }
}

/** As much of a push as fits, padded with spaces so that its length tells a push service nothing. */
export function payloadOf(push: Push): Uint8Array<ArrayBuffer> {
  const versions: Push[] = [push, withShortTexts(push), { account: push.account, kind: 'several', count: 1 }]
  const fitting = versions
    .map((version) => new TextEncoder().encode(JSON.stringify(version)))
    .find(({ length }) => length <= PAYLOAD_BYTES)
  if (!fitting) throw new RangeError(`Not even its account’s DID fits in a push of ${PAYLOAD_BYTES} bytes`)
  const payload = new Uint8Array(PAYLOAD_BYTES).fill(' '.charCodeAt(0))
  payload.set(fitting)
  return payload
}
