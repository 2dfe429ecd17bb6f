import { parse as parseTid, validate as isTid } from '@atcute/tid'

/** The time in a repository's revision, by its PDS's clock. */
export const timeOfRevision = (rev: string): number | undefined =>
  isTid(rev) ? Math.floor(parseTid(rev).timestamp / 1000) : undefined
