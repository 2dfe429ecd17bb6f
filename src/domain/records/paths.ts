import { addressOf } from './uris.ts'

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

export const collectionPath = (uri: string): string => `${profilePath(addressOf(uri).repo)}/c/${addressOf(uri).rkey}`

/** It leads to whichever date is next. */
export const seriesPath = (uri: string): string => `${profilePath(addressOf(uri).repo)}/s/${addressOf(uri).rkey}`

/** One of the paths above, made short enough to say aloud. It lasts only as long as the handle. */
export const byHandle = (path: string, handle: string | undefined): string =>
  handle ? path.replace(/^\/p\/[^/]+/, profilePath(handle)) : path
