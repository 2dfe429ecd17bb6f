export { Announcements } from './Announcements.tsx'
export { Comments } from './Comments.tsx'
export { NoteSheet } from './NoteSheet.tsx'
export { PostSheet } from './PostSheet.tsx'
