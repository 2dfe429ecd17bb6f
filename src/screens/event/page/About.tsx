import { Link as LinkIcon } from 'lucide-react'
import { lazy, Suspense, useMemo } from 'react'
import { useTranslation } from 'react-i18next'
import { linkedDescription } from '../../../domain/event/description.ts'
import { profilePath } from '../../../domain/records/paths.ts'
import { linkLabel } from '../../../lib/text/links.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { outward } from '../../../ui/controls/Button.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
import { Pill } from '../../../ui/display/Pill.tsx'
import { Section } from '../../../ui/layout/Page.tsx'
import styles from './About.module.css'
import { convertedDescription } from './description-text.ts'

const Markdown = lazy(async () => ({ default: (await import('../../../ui/display/Markdown.tsx')).Markdown }))

export function About({ shown: { event, value } }: { shown: EventView }) {
  const { t } = useTranslation()
  const { description, tags, signUp } = event
  const text = useMemo(
    () => value && description && (convertedDescription(value, description) ?? linkedDescription(value, profilePath)),
    [value, description],
  )
  const links = event.links.filter(({ uri }) => uri !== signUp?.uri)
  if (!text && !links.length && !tags.length) return null
  return (
    <Section title={t('event.about')}>
      {text && (
        <Suspense>
          <Markdown text={text} />
        </Suspense>
      )}
      <ul className={styles.links}>
        {links.map(({ uri, name }) => (
          <li key={uri}>
            <a href={uri} {...outward}>
              <LinkIcon />
              <span>
                {name ?? linkLabel(uri)} {name && <small>{linkLabel(uri)}</small>}
              </span>
            </a>
          </li>
        ))}
      </ul>
      <ul className={styles.tags}>
        {tags.map((tag) => (
          <li key={tag}>
            <Link to={`/discover?${new URLSearchParams({ tag }).toString()}`}>
              <Pill>#{tag}</Pill>
            </Link>
          </li>
        ))}
      </ul>
    </Section>
  )
}
