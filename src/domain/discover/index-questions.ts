import type { Point } from '../../lib/geo/sphere.ts'
import type { Mode } from '../event/event.ts'
import type { Filters } from './filters.ts'

/** Its radius is in kilometres. */
export type Circle = Point & { radius: number }

export interface IndexQuestion {
  mode?: Mode
  circle?: Circle
}

/** The index takes a mode and a circle to the letter. Together, these get from it all that `cardFilter` passes. */
export function indexQuestions(mode: Filters['mode'], circle: Circle | undefined): IndexQuestion[] {
  const online: IndexQuestion[] = [{ mode: 'virtual' }, { mode: 'hybrid' }]
  if (mode === 'virtual') return online
  if (mode === 'inperson')
    return [
      { mode, circle },
      { mode: 'hybrid', circle },
    ]
  return circle ? [{ mode: 'inperson', circle }, ...online] : [{}]
}
