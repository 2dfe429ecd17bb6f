// The page is drawn before any of this has loaded.
import { lazy } from 'react'

const notes = () => import('../notes/index.ts')

export const Announcements = lazy(async () => ({ default: (await notes()).Announcements }))
export const Comments = lazy(async () => ({ default: (await notes()).Comments }))
export const NoteSheet = lazy(async () => ({ default: (await notes()).NoteSheet }))
export const PostSheet = lazy(async () => ({ default: (await notes()).PostSheet }))
