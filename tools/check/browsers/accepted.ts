// What iOS 16.4 lacks and the app may use all the same, with the reason for each.

/** By src/lib/polyfills.ts. */
export const POLYFILLED = new Set([
  'Promise.withResolvers',
  'Map.groupBy',
  'Object.groupBy',
  'AbortSignal.any',
  'URL.canParse',
  'URLSearchParams.size',
])

export const IN_SOURCE: Record<string, string[]> = {
  // It falls back on a timer.
  'src/ui/browser/scheduling.ts': ['requestIdleCallback'],
  // It also keeps the tag in `data`.
  'src/sw/jobs/show-in-place.ts': ['Notification.tag'],
  // Where no event comes, a tap only opens the app.
  'src/sw/notification-tap.ts': ['NotificationEvent.notification'],
}

/** Whoever uses one looks for it first. */
const TESTED_FOR = [
  '.checkVisibility()', // react-aria
  '.getTextInfo()', // react-aria, i18next
  '.startViewTransition()', // React, React Router
  'navigation', // React
  'setImmediate', // React, Dexie
  'Temporal', // temporal-polyfill, rrule-temporal
  'Error.captureStackTrace', // jose, fflate
  'Uint8Array.fromBase64', // @atproto/lex-data
  '.toBase64()', // @atproto/lex-data
  'Uint8Array.fromHex', // @noble/hashes
  '.fromHex()', // @noble/hashes
  '.toHex()', // @noble/hashes
  'BarcodeDetector', // Muster
  'requestIdleCallback', // Muster
]

/** @atproto/oauth-client brings core-js's. */
const SUPPLIED = ['Symbol.dispose', 'Symbol.asyncDispose']

/** Methods of Dexie, MapLibre, Workbox, the OAuth client and Muster that only share a name with a new one. */
const NAMESAKES = ['.toArray()', '.difference()', '.handle()', '.revoke()', '.bytes()']

/** A page reads and works the same without them. */
const REFINEMENTS = [
  'css cursor',
  'css resize',
  'css field-sizing',
  'css scrollbar-width',
  'css text-wrap',
  // Where it hides something, `@supports not` does so another way.
  'css content-visibility',
  'css contain-intrinsic-block-size',
]

export const IN_BUILD = new Set([...TESTED_FOR, ...SUPPLIED, ...NAMESAKES, ...REFINEMENTS])
