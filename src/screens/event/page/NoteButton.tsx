import { type ComponentProps, Suspense, useState } from 'react'
import type { EventView } from '../../../store/event/event-view.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { NoteSheet } from './lazy-notes.ts'
interface NoteButtonProps extends Pick<ComponentProps<typeof Button>, 'icon' | 'tone'> {
  shown: EventView
  /** Of the button, and of the sheet. */
  label: string
  /** Words to start from. */
  suggested?: string
  onClosed?: () => void
}

/** Opens a sheet in which to write a note. */
export function NoteButton({ shown, label, suggested, onClosed, ...look }: NoteButtonProps) {
  const [open, setOpen] = useState(false)
  const close = () => {
    setOpen(false)
    onClosed?.()
  }
  return (
    <>
      <Button {...look} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {label}
      </Button>
      <Suspense>{open && <NoteSheet title={label} shown={shown} suggested={suggested} onClose={close} />}</Suspense>
    </>
  )
}
