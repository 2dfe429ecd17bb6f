import { type ComponentProps, useRef } from 'react'
import { Button } from './Button.tsx'

export function FileButton({
  accept,
  onFile,
  ...button
}: { accept: string; onFile: (file: File) => void } & ComponentProps<typeof Button>) {
  const picker = useRef<HTMLInputElement>(null)
  return (
    <>
      <input
        ref={picker}
        type="file"
        accept={accept}
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0]
          if (file) onFile(file)
          // So that choosing the same file again is a change.
          target.value = ''
        }}
      />
      <Button {...button} onClick={() => picker.current?.click()} />
    </>
  )
}
