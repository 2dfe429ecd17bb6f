import { searcher } from './searcher.ts'

// The worker reads the cards while the page's own thread draws the screen.
searcher()

export { DiscoverPage } from './DiscoverPage.tsx'
