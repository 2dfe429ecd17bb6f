export { AddToCollection } from './AddToCollection.tsx'
export { CollectionPage } from './CollectionPage.tsx'
export { CollectionsBy, FollowedCollections, OwnCollections } from './Lists.tsx'
