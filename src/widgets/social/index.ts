export { BlockSheet } from './BlockSheet.tsx'
export { FollowButton, FollowRow } from './Follow.tsx'
export { mentionFacets } from './mentions.ts'
export { useRelation } from './use-relation.ts'
