import { useCallback, useState } from 'react'
import { useLocation } from 'react-router'

/** Only the last visit is remembered: that is the one to which Back returns from an event. */
let memory = { visit: '', values: new Map<string, unknown>() }

export function valuesOfVisit(visit: string): Map<string, unknown> {
  if (memory.visit !== visit) memory = { visit, values: new Map() }
  return memory.values
}

/** State that is still there after opening an event and coming back. */
export function useScreenMemory<T>(name: string, initial: T): [T, (value: T) => void] {
  const values = valuesOfVisit(useLocation().key)
  const [value, setValue] = useState(values.has(name) ? (values.get(name) as T) : initial)
  const remember = useCallback(
    (next: T) => {
      values.set(name, next)
      setValue(next)
    },
    [values, name],
  )
  return [value, remember]
}
