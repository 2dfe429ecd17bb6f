export const EMBED_PREFIX = '/embed'
export const OEMBED_PATH = '/api/oembed'

/** In CSS pixels. A narrower column shrinks the frame, and a longer list scrolls inside it. */
export const EMBED_SIZES = {
  event: { width: 560, height: 200 },
  list: { width: 560, height: 440 },
  programme: { width: 560, height: 640 },
}

export interface Embed {
  /** Of the page in the app. */
  path: string
  title: string
  width: number
  height: number
}

export const programmePath = (eventPath: string): string => `${eventPath}/programme`

const escaped = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`)

/** The HTML that someone pastes into their own site. */
export function embedCode(origin: string, { path, title, width, height }: Embed): string {
  const source = escaped(origin + EMBED_PREFIX + path)
  return `<iframe src="${source}" title="${escaped(title)}" width="${width}" height="${height}" style="border:0;border-radius:16px;max-width:100%" loading="lazy"></iframe>`
}
