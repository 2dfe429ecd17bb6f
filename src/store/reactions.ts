// Apart from the model, since a launch draws the calendar before it stores anything.
import { updateCards } from './discover/card-changes.ts'
import type { Reaction } from './engine/database.ts'
import { noteUnreconciled } from './engine/unreconciled.ts'
import { keepReplacedVersions } from './event/versions.ts'
import { doubtAfterAnswers } from './rsvp/doubts.ts'

export const reactions: Reaction[] = [keepReplacedVersions, doubtAfterAnswers, updateCards, noteUnreconciled]
