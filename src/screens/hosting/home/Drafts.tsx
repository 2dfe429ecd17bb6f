import { FilePen } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useStored } from '../../../services/stored/index.ts'
import { draftsOf } from '../../../store/event/drafts.ts'
import { Section } from '../../../ui/layout/Page.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { formOf } from '../editor/index.ts'

export function Drafts({ account }: { account: string }) {
  const { t } = useTranslation()
  const drafts = useStored(draftsOf, account)
  if (!drafts?.length) return null
  return (
    <Section title={t('hosting.drafts')}>
      <Rows>
        {drafts.map((draft) => {
          const { kind, path } = formOf(draft)
          const name = draft.after.name.trim() || t('hosting.unnamed')
          return <Row key={draft.key} icon={FilePen} label={name} detail={t(`editor.title.${kind}`)} to={path} />
        })}
      </Rows>
    </Section>
  )
}
