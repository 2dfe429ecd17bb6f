import { isKey, type Seal } from './seal.ts'

/** A browser sends no fragment to any server. Followers get their key from the Worker, so their link has none. */
export const invitationFragment = (seal: Seal | undefined): string =>
  seal?.audience === 'link' ? `#key=${seal.key}` : ''

/** The key in a link or its fragment. Chat apps may leave a full stop or bracket after it. */
export function keyInLink(text: string): string | undefined {
  const key = /#key=([\w-]+)/.exec(text)?.[1]
  return isKey(key) ? key : undefined
}
