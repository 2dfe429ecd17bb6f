import { ArrowLeft } from 'lucide-react'
import { type ReactNode, use, useEffect, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useNavigate } from 'react-router'
import { objectOf } from '../../lib/json.ts'
import { IconButton } from '../controls/Button.tsx'
import { Offscreen } from '../state/offscreen.ts'
import styles from './Page.module.css'

export function useTitle(title: string | undefined): void {
  const { t } = useTranslation()
  const isOnScreen = !use(Offscreen)
  useEffect(() => {
    if (isOnScreen) document.title = title ? t('app.title', { title }) : t('app.name')
  }, [t, title, isOnScreen])
}

/** Goes back, or to `fallback` when the app was opened on this page. */
export function useGoBack(fallback: string): () => void {
  const navigate = useNavigate()
  return () => void (objectOf(history.state).idx ? navigate(-1) : navigate(fallback, { replace: true }))
}

export function BackButton({ fallback }: { fallback: string }) {
  const { t } = useTranslation()
  return <IconButton icon={ArrowLeft} label={t('common.back')} onClick={useGoBack(fallback)} />
}

interface PageProps {
  /** Left out when the content brings its own `h1`. */
  title?: string
  /** Where Back leads if there is no history. A page with no `back` is one of the tabs. */
  back?: string
  aside?: ReactNode
  width?: 'narrow' | 'usual' | 'wide'
  children: ReactNode
}

export function Page({ title, back, aside, width = 'usual', children }: PageProps) {
  return (
    <div className={styles.page} data-width={width}>
      <header className={styles.header} data-inner={back && ''}>
        {back && <BackButton fallback={back} />}
        {title && <Title text={title} />}
        {aside && <div className={styles.aside}>{aside}</div>}
      </header>
      {children}
    </div>
  )
}

function Title({ text }: { text: string }) {
  useTitle(text)
  return <h1>{text}</h1>
}

export function Section({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section className={styles.section}>
      <h2>{title}</h2>
      {children}
    </section>
  )
}

export function Card({ children }: { children: ReactNode }) {
  return <div className={styles.card}>{children}</div>
}

/** The main action: under the thumb on a phone, in the flow of the page on a wide screen. */
export function ActionBar({ children }: { children: ReactNode }) {
  return <div className={styles.bar}>{children}</div>
}

/** Something folded away. `open` only sets how it starts. */
export function Disclosure({ title, open, children }: { title: string; open?: boolean; children: ReactNode }) {
  const [startsOpen] = useState(open)
  return (
    <details className={styles.disclosure} open={startsOpen}>
      <summary>{title}</summary>
      {children}
    </details>
  )
}

/** For identifiers and other things that most people never need. */
export function Details({
  rows,
  children,
}: {
  rows: [term: string, value: string | undefined][]
  children?: ReactNode
}) {
  const { t } = useTranslation()
  return (
    <Disclosure title={t('common.details')}>
      <dl className={styles.details}>
        {rows
          .filter(([, value]) => value)
          .map(([term, value]) => (
            <div key={term}>
              <dt>{term}</dt>
              <dd>{value}</dd>
            </div>
          ))}
      </dl>
      {children}
    </Disclosure>
  )
}
