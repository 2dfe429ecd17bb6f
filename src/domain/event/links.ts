import { compact, type JsonObject, objectOf, objectsOf, textOf } from '../../lib/json.ts'
import { safeLink } from '../../lib/text/links.ts'
import { locationEntries } from '../place/place.ts'

/** OpenMeet's name for the join link; it finds the link by this name, so it is never translated. */
export const JOIN_LINK_NAME = 'Online Meeting Link'
const OPENMEET_IMAGE_NAME = 'Event Image'
export const MAX_LINKS = 30

export interface Link {
  uri: string
  name?: string
}

export interface SignUp {
  uri: string
  /** The host takes answers only there. */
  only: boolean
}

export interface EventLinks {
  joinLink?: string
  signUp?: SignUp
  links: Link[]
  /** Where OpenMeet kept the picture before it used blobs. */
  imageLink?: string
}

export const linkOf = (entry: unknown): string | undefined => safeLink(objectOf(entry).uri ?? objectOf(entry).url)

export const isImageEntry = (entry: unknown): boolean => objectOf(entry).name === OPENMEET_IMAGE_NAME

function readLinks(entries: unknown): Link[] {
  return objectsOf(entries).flatMap((entry) => {
    const uri = linkOf(entry)
    return uri ? [compact({ uri, name: textOf(entry.name, 200) })] : []
  })
}

/** Sorts an event's links by purpose. A link among the locations is for joining only if the event is online. */
export function readEventLinks(record: JsonObject, online: boolean): EventLinks {
  const source = objectOf(objectOf(record.additionalData).externalSource)
  const signUpUri = safeLink(source.url)
  const located = readLinks(locationEntries(record)).filter(({ uri }) => uri !== signUpUri)
  const listed = readLinks(record.uris)
  const named = [...located, ...listed].find(({ name }) => name === JOIN_LINK_NAME)
  const joinLink = (named ?? (online ? located[0] : undefined))?.uri
  const others = [...listed, ...located].filter((link) => link.uri !== joinLink && !isImageEntry(link))
  return compact({
    joinLink,
    signUp: signUpUri ? { uri: signUpUri, only: source.rsvpMode === 'external_only' } : undefined,
    links: others.filter((link, i) => others.findIndex(({ uri }) => uri === link.uri) === i).slice(0, MAX_LINKS),
    imageLink: listed.find(
      (link) => isImageEntry(link) && link.uri.startsWith('http') && new URL(link.uri).pathname !== '/',
    )?.uri,
  })
}
