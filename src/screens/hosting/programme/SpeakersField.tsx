import { AtSign, Plus, X } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import type { Speaker } from '../../../domain/programme/speakers.ts'
import { IconButton } from '../../../ui/controls/Button.tsx'
import { Chip } from '../../../ui/controls/Chip.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import styles from './Programme.module.css'

interface SpeakersFieldProps {
  speakers: Speaker[]
  onChange: (speakers: Speaker[]) => void
  typed: string
  onType: (text: string) => void
  onAdd: () => void
  error: string | undefined
}

export function SpeakersField({ speakers, onChange, typed, onType, onAdd, error }: SpeakersFieldProps) {
  const { t } = useTranslation()
  return (
    <div>
      <div className={styles.adding}>
        <TextField
          label={t('programme.talk.speakers')}
          placeholder={t('programme.talk.speakerExample')}
          value={typed}
          onChange={onType}
          error={error}
          autoComplete="off"
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || !typed.trim()) return
            event.preventDefault()
            onAdd()
          }}
        />
        <IconButton icon={Plus} label={t('programme.talk.addSpeaker')} onClick={onAdd} />
      </div>
      <div className={styles.days}>
        {speakers.map((speaker) => (
          <Chip
            key={speaker.id ?? speaker.name}
            icon={speaker.id ? AtSign : undefined}
            aria-label={t('coHosts.remove', { name: speaker.name })}
            onClick={() => onChange(speakers.filter((each) => each !== speaker))}
          >
            {speaker.name}
            <X />
          </Chip>
        ))}
      </div>
    </div>
  )
}
