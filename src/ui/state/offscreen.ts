import { createContext } from 'react'

/** Set where a screen is drawn out of sight to be stored: as it will look at `now`, with lists cut to `rows`. */
export const Offscreen = createContext<{ now: number; rows: number } | undefined>(undefined)
