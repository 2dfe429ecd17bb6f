export { CopyEventPage, EditEventPage, NewEventPage } from './EditorPages.tsx'
