import { useTranslation } from 'react-i18next'
import { usePicture } from '../../../widgets/event-list/index.ts'
import { usePerson } from '../../../widgets/people/index.ts'
import type { FieldInWords } from './describe-field.ts'
import styles from './FieldValue.module.css'

const Name = ({ did }: { did: string }) => <span>{usePerson(did).name}</span>

/** What one version of a record holds in a field. */
export function FieldValue({
  account,
  words: { lines, picture, people = [] },
}: {
  account: string
  words: FieldInWords
}) {
  const { t } = useTranslation()
  const src = usePicture(account, picture?.cid, picture?.isSealed)
  const text = lines.filter(Boolean).join('\n')
  return (
    <span className={styles.value} dir="auto">
      {src && <img src={src} alt={text ? '' : t('outbox.conflict.picture')} />}
      {people.map((did) => (
        <Name key={did} did={did} />
      ))}
      {text || (!picture && !people.length && t('outbox.conflict.nothing'))}
    </span>
  )
}
