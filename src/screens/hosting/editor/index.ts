export { CopyEventPage, EditEventPage, NewEventPage } from './EditorPages.tsx'
export { VisibilityChoice } from './VisibilityChoice.tsx'
export { formOf } from './draft-keys.ts'
