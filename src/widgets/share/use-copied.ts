import { useEffect, useState } from 'react'
import { SECOND } from '../../lib/time/instants.ts'

/** For a button that says for a moment that it has copied something. */
export function useCopied(): [copied: boolean, onCopied: () => void] {
  const [copied, setCopied] = useState(false)
  useEffect(() => {
    const timer = copied ? setTimeout(() => setCopied(false), 2 * SECOND) : undefined
    return () => clearTimeout(timer)
  }, [copied])
  return [copied, () => setCopied(true)]
}
