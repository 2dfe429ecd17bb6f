import { arrayOf, compact, type JsonObject, objectsOf, sameJson, textOf } from '../../lib/json.ts'
import { safeLink } from '../../lib/text/links.ts'
import { isImageEntry, JOIN_LINK_NAME, linkOf, MAX_LINKS } from '../event/links.ts'
import { LINK_TYPE } from './current-shape.ts'
import type { Edit, Patch } from './draft.ts'

/** The join link goes in both `locations` and `uris`, because apps look for it in one or the other. */
export function writeJoinLink(record: JsonObject, { before, after }: Edit): Patch {
  const wentInPerson = after.mode === 'inperson' && before.mode !== 'inperson'
  const typed = wentInPerson ? '' : after.joinLink.trim()
  if (typed === before.joinLink) return {}
  const uri = safeLink(typed)
  if (typed && !uri) return { problems: [{ field: 'joinLink', reason: 'notALink' }] }

  const replaceIn = (entries: unknown) => [
    ...arrayOf(entries).filter((entry) => linkOf(entry) !== before.joinLink),
    ...(uri ? [{ $type: LINK_TYPE, uri, name: JOIN_LINK_NAME }] : []),
  ]
  return { fields: { locations: replaceIn(record.locations), uris: replaceIn(record.uris) } }
}

export function writeLinks(record: JsonObject, { before, after }: Edit): Patch {
  if (sameJson(before.links, after.links)) return {}
  const typed = after.links.filter(({ uri, name }) => uri.trim() || name.trim())
  if (typed.length > MAX_LINKS) return { problems: [{ field: 'links', reason: 'tooMany' }] }
  if (typed.some(({ uri }) => !safeLink(uri))) return { problems: [{ field: 'links', reason: 'notALink' }] }

  const written = typed.map((link) => {
    const uri = safeLink(link.uri)
    const previous = objectsOf(record.uris).find((entry) => linkOf(entry) === uri)
    return compact({ $type: LINK_TYPE, uri, ...previous, name: textOf(link.name) })
  })
  const wasShown = (entry: unknown) => before.links.some(({ uri }) => uri === linkOf(entry)) && !isImageEntry(entry)
  const wasRemoved = (entry: unknown) => wasShown(entry) && !written.some((link) => linkOf(link) === linkOf(entry))
  return {
    fields: {
      uris: [...written, ...arrayOf(record.uris).filter((entry) => !wasShown(entry))],
      locations: arrayOf(record.locations).filter((entry) => !wasRemoved(entry)),
    },
  }
}
