// What people type or paste to name an account or an event.
import { isValidDid, isValidHandle, isValidRecordKey } from '@atproto/syntax'
import { keyInLink } from '../sealed/invitation.ts'
import { eventPathAt } from './paths.ts'
import { isEventForm } from './registry.ts'
import { parseRecordUri } from './uris.ts'

function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

function actorOf(text: string): string | undefined {
  const bare = text.replace(/^@/, '').replace(/[./]$/, '')
  const actor = /^did:web:/i.test(bare) ? bare.toLowerCase().replaceAll('%3a', '%3A') : bare.toLowerCase()
  return isValidDid(actor) || isValidHandle(actor) ? actor : undefined
}

/** The handle or DID in what a person typed or pasted: with `@`, capitals or spaces, or a link to their profile. */
export function readActor(input: string): string | undefined {
  // Copying from Bluesky brings invisible direction marks along.
  const text = input.replace(/[\s\p{Cf}]/gu, '')
  const inLink = /\/(?:profile|p)\/([^/?#]+)/i.exec(text)?.[1]
  if (inLink) return actorOf(decoded(inLink))
  return actorOf(/^(?:at|https?):\/\/([^/?#]+)/i.exec(text)?.[1] ?? text)
}

/** The page for a pasted at:// URI or a link to an event in Muster, atmo.rsvp or Smoke Signal. */
export function eventPathOfLink(input: string): string | undefined {
  const [path, key] = [pathInLink(input.trim()), keyInLink(input)]
  return path && key ? `${path}#key=${key}` : path
}

/** The page for a pasted link to anything in the app at `origin`, or to an event elsewhere. */
export function pathOfLink(input: string, origin: string): string | undefined {
  const own = input.split(/\s+/).find((word) => word.startsWith(`${origin}/`))
  // The router would take two slashes for another site.
  return own ? own.slice(origin.length).replace(/^[/\\]+/, '/') : eventPathOfLink(input)
}

function pathInLink(text: string): string | undefined {
  const uri = parseRecordUri(/at:\/\/[^\s?#&]+/.exec(text)?.[0] ?? /at:\/\/[^\s?#&]+/.exec(decoded(text))?.[0])
  if (uri) return isEventForm(uri.collection) ? eventPathAt(uri.repo, uri.rkey) : undefined
  const [, written = '', rkey] =
    /\/p\/([^/]+)\/e\/([^/?#]+)/.exec(text) ??
    /^(?:https:\/\/)?smokesignal\.events\/([^/]+)\/([^/?#]+)/.exec(text) ??
    []
  const actor = actorOf(decoded(written))
  return actor && isValidRecordKey(rkey) ? eventPathAt(actor, rkey) : undefined
}
