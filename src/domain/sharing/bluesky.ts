import { MAX_POST } from '../social/bluesky-post.ts'

/** Opens Bluesky's composer with a post that the person can change. The words give way to the link, which must be whole. */
export function blueskyComposer(words: string, link: string): string {
  const letters = Array.from(words)
  const room = Math.max(1, MAX_POST - link.length - 1)
  const text = letters.length > room ? `${letters.slice(0, room - 1).join('')}…` : words
  return `https://bsky.app/intent/compose?text=${encodeURIComponent(`${text}\n${link}`)}`
}
