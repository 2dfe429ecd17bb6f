export { ShareButton } from './ShareButton.tsx'
export { ShareSheet } from './ShareSheet.tsx'
export { useShortPath } from './use-short-path.ts'
export { useCopied } from './use-copied.ts'
