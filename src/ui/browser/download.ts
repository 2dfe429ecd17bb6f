import { MINUTE } from '../../lib/time/instants.ts'

/** Saves text as a file. The browser makes the name safe for its system. */
export function download(name: string, type: string, text: string): void {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([text], { type }))
  link.download = name
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), MINUTE)
}
