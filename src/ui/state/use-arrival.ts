import { useEffect, useState } from 'react'
import { useLocation, useNavigate } from 'react-router'
import { objectOf } from '../../lib/json.ts'

/** State that starts true if the last screen sent the person here with this flag. A reload or Back does not repeat it. */
export function useArrival(flag: string): [boolean, (value: boolean) => void] {
  const navigate = useNavigate()
  const { state, search, hash } = useLocation()
  const isFlagged = objectOf(state)[flag] === true
  const held = useState(isFlagged)
  useEffect(() => {
    if (isFlagged) void navigate({ search, hash }, { replace: true, preventScrollReset: true })
  }, [isFlagged, search, hash, navigate])
  return held
}
