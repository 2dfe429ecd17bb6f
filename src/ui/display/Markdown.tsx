import ReactMarkdown from 'react-markdown'
import { isAffordableMarkdown } from '../../lib/text/markdown-cost.ts'
import { markdownOptions, PROFILE_PATH } from '../../lib/text/markdown-options.ts'
import { outward } from '../controls/Button.tsx'
import { Link } from '../controls/Link.tsx'
import styles from './Markdown.module.css'

const OPTIONS = markdownOptions((href, children) => (
  <Link to={href} {...(!PROFILE_PATH.test(href) && outward)}>
    {children}
  </Link>
))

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
      <ReactMarkdown {...OPTIONS}>{text}</ReactMarkdown>
    </div>
  )
}
