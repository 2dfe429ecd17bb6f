// A change that a host made to a copy, as an edit to their event.
import { compact, type JsonObject } from '../../lib/json.ts'
import { hasHtml } from '../../lib/text/html.ts'
import { inCurrentShape } from '../editing/current-shape.ts'
import { differingFields, withFields } from '../editing/merge.ts'
import { type CalendarEvent, readEvent } from '../event/event.ts'
import type { Occurrence } from '../ical/occurrence.ts'
import { type ImportContext, unattended, withParts } from '../ical/to-record.ts'
import { eventPath } from '../records/paths.ts'
import {
  contentOf,
  type Copy,
  type CopyContent,
  type CopyField,
  differing,
  digestsOf,
  isCutShort,
  sourceDigests,
} from './copies.ts'

/** What a copy's fields were before either side changed them is not kept. This differs from whatever they became. */
const FORGOTTEN = { name: '…', startsAt: 0, endsAt: 1, allDay: false, location: '…', description: '…' }

/** Without the links that were added at its end, as text or as the HTML that a provider's editor makes of them. */
function ownText(description: string, uri: string, { joinLink }: CalendarEvent): string {
  const isAdded = (link: string) => link.includes(eventPath(uri)) || link.replaceAll('&amp;', '&') === joinLink
  const unlinked = hasHtml(description)
    ? description.replace(/<a\s[^<>]*>(?:<u>)?([^<>]*)(?:<\/u>)?<\/a>/gi, (anchor, label: string) =>
        isAdded(label) ? '' : anchor,
      )
    : description
  return unlinked.replace(/<?(https?:[^\s<>"]+)>?(?!")/g, (written, link: string) => (isAdded(link) ? '' : written))
}

function withContent(
  record: JsonObject,
  uri: string,
  event: CalendarEvent,
  content: CopyContent,
  fields: CopyField[],
  context: ImportContext,
) {
  const label = Object.values(context.labels).find((each) => content.name.startsWith(each)) ?? record.statusLabel
  const name =
    typeof label === 'string' && content.name.startsWith(label) ? content.name.slice(label.length) : content.name
  const entry: Occurrence = {
    ...content,
    timezone: event.allDay ? content.timezone : event.timezone,
    description: ownText(content.description, uri, event),
    name: name || event.name,
    // A copy shows a call's link in its description, so a new venue says nothing against the call.
    conference: event.mode === 'hybrid' ? event.joinLink : undefined,
    sequence: 0,
    cancelled: false,
    private: false,
  }
  const written = withParts(record, entry, fields, context)
  // A copy cannot say whether an event is going ahead, and a change of venue leaves its other links alone.
  const kept = differingFields(record, written).filter((field) => field === 'status' || field === 'links')
  return inCurrentShape(compact(withFields(written, record, kept)))
}

/**
 * Undefined if the event says the same already. A field that has been changed here too gets a base that is neither
 * side's, so that the sender's merge finds the conflict and the host is asked.
 */
export function takenBack(
  { stamp, edited }: Copy,
  current: JsonObject,
  origin: string,
  usual: ImportContext,
): { base: JsonObject; value: JsonObject } | undefined {
  const record = inCurrentShape(current)
  const event = readEvent(record)
  const [here, shown] = [
    event && sourceDigests(stamp.uri, event),
    event && contentOf(stamp.uri, event, origin, usual.labels),
  ]
  if (!edited || !event || !here || !shown) return undefined
  const context = unattended(usual, record)
  const there = digestsOf(edited)
  const unlike = differing(digestsOf(shown), there)
  const fields = differing(stamp.as, there).filter(
    (field) => unlike.includes(field) && !(field === 'description' && isCutShort(event)),
  )
  const value = withContent(record, stamp.uri, event, edited, fields, context)
  if (!differingFields(record, value).length) return undefined
  const disputed = differing(stamp.from, here).filter((field) => fields.includes(field))
  return { base: withContent(record, stamp.uri, event, FORGOTTEN, disputed, context), value }
}
