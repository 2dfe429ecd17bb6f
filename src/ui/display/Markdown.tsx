import ReactMarkdown, { type Components } from 'react-markdown'
import remarkBreaks from 'remark-breaks'
import remarkGfm from 'remark-gfm'
import { linkLabel, safeLink } from '../../lib/text/links.ts'
import { isAffordableMarkdown } from '../../lib/text/markdown-cost.ts'
import { outward } from '../controls/Button.tsx'
import { Link } from '../controls/Link.tsx'
import styles from './Markdown.module.css'

const PLUGINS = [remarkGfm, remarkBreaks]
const PROFILE_PATH = /^\/p\/[\w:.%-]+$/

const allowedUrl = (url: string) => (PROFILE_PATH.test(url) ? url : safeLink(url))

const COMPONENTS: Components = {
  h1: 'h3',
  h2: 'h3',
  a({ href, children }) {
    if (!href) return children
    return (
      <Link to={href} {...(!PROFILE_PATH.test(href) && outward)}>
        {children}
      </Link>
    )
  },
  // Loading a stranger's image would tell them who is reading, so it becomes a link.
  img({ src, alt }) {
    const link = safeLink(src)
    return link ? (
      <a href={link} {...outward}>
        {alt || linkLabel(link)}
      </a>
    ) : (
      alt
    )
  },
}

/** Untrusted Markdown. HTML inside it shows as the text it is, and so does all of it if parsing would take too long. */
export function Markdown({ text }: { text: string }) {
  if (!isAffordableMarkdown(text)) {
    return (
      <p className={styles.prose} dir="auto" data-plain>
        {text}
      </p>
    )
  }
  return (
    <div className={styles.prose} dir="auto">
      <ReactMarkdown remarkPlugins={PLUGINS} components={COMPONENTS} urlTransform={allowedUrl}>
        {text}
      </ReactMarkdown>
    </div>
  )
}
