import type { ReactNode } from 'react'
import type { Options } from 'react-markdown'
import remarkBreaks from 'remark-breaks'
import remarkGfm from 'remark-gfm'
import { linkLabel, safeLink } from './links.ts'

export const PROFILE_PATH = /^\/p\/[\w:.%-]+$/

/** How untrusted Markdown is drawn. `link` is given only safe addresses. */
export const markdownOptions = (link: (href: string, children: ReactNode) => ReactNode): Options => ({
  remarkPlugins: [remarkGfm, remarkBreaks],
  urlTransform: (url) => (PROFILE_PATH.test(url) ? url : safeLink(url)),
  components: {
    h1: 'h3',
    h2: 'h3',
    a: ({ href, children }) => (href ? link(href, children) : children),
    // Loading a stranger's image would tell them who is reading, so it becomes a link.
    img({ src, alt }) {
      const href = safeLink(src)
      return href ? link(href, alt || linkLabel(href)) : alt
    },
  },
})
