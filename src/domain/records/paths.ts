import { isValidDid, isValidHandle, isValidRecordKey } from '@atproto/syntax'
import { keyInLink } from '../sealed/invitation.ts'
import { isEventForm } from './registry.ts'
import { addressOf, parseRecordUri } from './uris.ts'

// A did:web with a port holds "%3A", which has to survive the router's decoding.
export const profilePath = (actor: string): string => `/p/${actor.replaceAll('%', '%25')}`

export const eventPathAt = (actor: string, rkey: string): string => `${profilePath(actor)}/e/${rkey}`

export const awardPath = (uri: string): string => `${profilePath(addressOf(uri).repo)}/b/${addressOf(uri).rkey}`

/** The page for an offer that is on the device, by the event or badge that it is about. */
export const claimPath = (subjectUri: string): string => `/claim?for=${encodeURIComponent(subjectUri)}`

/** By DID, which outlives a change of handle. */
export function eventPath(uri: string): string {
  const { repo, rkey } = addressOf(uri)
  return eventPathAt(repo, rkey)
}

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

export const collectionPath = (uri: string): string => `${profilePath(addressOf(uri).repo)}/c/${addressOf(uri).rkey}`

/** It leads to whichever date is next. */
export const seriesPath = (uri: string): string => `${profilePath(addressOf(uri).repo)}/s/${addressOf(uri).rkey}`

/** One of the paths above, made short enough to say aloud. It lasts only as long as the handle. */
export const byHandle = (path: string, handle: string | undefined): string =>
  handle ? path.replace(/^\/p\/[^/]+/, profilePath(handle)) : path
