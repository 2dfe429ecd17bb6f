import { fold } from '../../lib/text/fold.ts'

/** A place's name without what varies between spellings: "St. John’s" and "Saint Johns" have one key. */
export const nameKey = (name: string): string =>
  fold(name)
    .replace(/[.'’]/g, '')
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ')
    .replace(/\bst(e?) /g, 'saint$1 ')
    .trim()
