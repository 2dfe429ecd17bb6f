import { linkLabel } from '../../lib/text/links.ts'
import { outward } from './Button.tsx'

/** A link that leaves the app, labelled with where it leads. */
export const OutwardLink = ({ to }: { to: string }) => (
  <a href={to} {...outward}>
    {linkLabel(to)}
  </a>
)
