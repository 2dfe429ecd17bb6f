import { Eye, Pencil, Plus, Text, X } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { EventDraft } from '../../../domain/editing/draft.ts'
import { safeLink } from '../../../lib/text/links.ts'
import { Actions, Button, IconButton } from '../../../ui/controls/Button.tsx'
import { FieldRow, TextArea, TextField } from '../../../ui/controls/Field.tsx'
import { Markdown } from '../../../ui/display/Markdown.tsx'
import styles from './EventForm.module.css'
import { Fold } from './Fold.tsx'
import type { SectionProps } from './section.ts'

function LinkFields({ draft: { links }, change, errorOf }: SectionProps) {
  const { t } = useTranslation()
  const set = (at: number, fields: Partial<EventDraft['links'][number]>) =>
    change({ links: links.map((link, i) => (i === at ? { ...link, ...fields } : link)) })
  const faulty = links.findIndex(({ uri, name }) => (uri.trim() || name.trim()) && !safeLink(uri))
  return links.map((link, i) => (
    // oxlint-disable-next-line react/no-array-index-key -- rows have no identity but their position, and no state of their own
    <div key={i} className={styles.link}>
      <FieldRow>
        <TextField
          label={t('editor.linkAddress', { number: i + 1 })}
          value={link.uri}
          onChange={(uri) => set(i, { uri })}
          error={i === (faulty < 0 ? links.length - 1 : faulty) ? errorOf('links') : undefined}
          inputMode="url"
          autoCapitalize="none"
        />
        <TextField
          label={t('editor.linkLabel', { number: i + 1 })}
          value={link.name}
          onChange={(name) => set(i, { name })}
        />
      </FieldRow>
      <IconButton
        icon={X}
        tone="quiet"
        label={t('editor.removeLink', { number: i + 1 })}
        onClick={() => change({ links: links.toSpliced(i, 1) })}
      />
    </div>
  ))
}

export function AboutSection(section: SectionProps) {
  const { t } = useTranslation()
  const { draft, change, errorOf } = section
  const [previewAsked, setPreviewAsked] = useState(false)
  const previewing = previewAsked && !!draft.description && !errorOf('description')
  return (
    <Fold
      icon={Text}
      label={t('event.about')}
      value={draft.description.trim().slice(0, 200) || t('editor.summary.noDescription')}
      hasProblem={section.hasProblem('description', 'links', 'tags')}
    >
      {previewing ? (
        <div className={styles.preview}>
          <Markdown text={draft.description} />
        </div>
      ) : (
        <TextArea
          label={t('editor.description')}
          hint={t('editor.descriptionHint')}
          error={errorOf('description')}
          value={draft.description}
          onChange={(description) => change({ description })}
        />
      )}
      <LinkFields {...section} />
      <Actions>
        <Button icon={Plus} onClick={() => change({ links: [...draft.links, { uri: '', name: '' }] })}>
          {t('editor.addLink')}
        </Button>
        <Button
          icon={previewing ? Pencil : Eye}
          disabled={!draft.description}
          onClick={() => setPreviewAsked(!previewing)}
        >
          {previewing ? t('editor.write') : t('editor.preview')}
        </Button>
      </Actions>
      <TextField
        label={t('editor.tags')}
        hint={t('editor.tagsHint')}
        error={errorOf('tags')}
        value={draft.tags}
        onChange={(tags) => change({ tags })}
        autoCapitalize="none"
      />
    </Fold>
  )
}
