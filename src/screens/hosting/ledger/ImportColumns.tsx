import { useTranslation } from 'react-i18next'
import type { OtherColumn } from '../../../domain/tickets/csv/attendees.ts'
import { Switch } from '../../../ui/controls/Choice.tsx'

interface ImportColumnsProps {
  columns: OtherColumn[]
  omit: number[]
  onOmit: (columns: number[]) => void
}

/** Which of a file's other columns leave the device. */
export function ImportColumns({ columns, omit, onOmit }: ImportColumnsProps) {
  const { t } = useTranslation()
  const answers = columns.filter(({ kind }) => kind === 'answer')
  const withheld = columns.filter(({ kind }) => kind !== 'answer' && kind !== 'seller').map(({ header }) => header)
  return (
    <>
      {answers.length > 0 && (
        <fieldset>
          <legend className="muted">{t('admin.import.keptAnswers')}</legend>
          {answers.map(({ column, header }) => (
            <Switch
              key={column}
              label={header}
              checked={!omit.includes(column)}
              onChange={(kept) => onOmit(kept ? omit.filter((each) => each !== column) : [...omit, column])}
            />
          ))}
        </fieldset>
      )}
      {withheld.length > 0 && <p className="muted">{t('admin.import.withheld', { headers: withheld })}</p>}
    </>
  )
}
