import { useEffect, useState } from 'react'

export const TYPING_PAUSE = 300

/** The text as it stood when typing last paused, for whatever is too costly to do on each key. */
export function useSettled(text: string): string {
  const [settled, setSettled] = useState(text)
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), TYPING_PAUSE)
    return () => clearTimeout(timer)
  }, [text])
  return settled
}
