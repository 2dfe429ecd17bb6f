import { objectOf, objectsOf } from '../../lib/json.ts'

/** What an author can say of their own pictures, so that they are covered until someone asks to see them. */
export const PICTURE_WARNINGS = ['sexual', 'porn', 'graphic-media'] as const

/** `gore` is an older name for `graphic-media`. */
export const isPictureWarning = (value: unknown): boolean =>
  [...PICTURE_WARNINGS, 'gore'].some((each) => each === value)

export const pictureWarningOf = (record: unknown): string | undefined =>
  objectsOf(objectOf(objectOf(record).labels).values)
    .map(({ val }) => String(val))
    .find(isPictureWarning)
