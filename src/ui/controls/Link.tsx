// The router's own links bring its code for prefetching, which this app cannot use, into the launch script.
import type { ComponentProps, MouseEvent } from 'react'
import { type NavigateOptions, type To, useHref, useLinkClickHandler, useMatch, useResolvedPath } from 'react-router'

type Navigation = Pick<NavigateOptions, 'replace' | 'state' | 'preventScrollReset'>

interface LinkProps extends Omit<ComponentProps<'a'>, 'href'>, Navigation {
  to: To
  /** For a page of this site that is not one of the app's screens. */
  reloadDocument?: boolean
}

const ABSOLUTE = /^([a-z][a-z\d+.-]*:|\/\/)/i

/** Where in the app an address leads. Undefined if it leads elsewhere. */
function inApp(to: To): To | undefined {
  if (typeof to !== 'string' || !ABSOLUTE.test(to)) return to
  const path = to.startsWith(`${location.origin}/`) ? to.slice(location.origin.length) : undefined
  return path && !ABSOLUTE.test(path) ? path : undefined
}

export function Link({
  to,
  replace,
  state,
  preventScrollReset,
  reloadDocument,
  onClick,
  children,
  ...anchor
}: LinkProps) {
  const path = inApp(to)
  const href = useHref(path ?? '')
  const navigate = useLinkClickHandler(path ?? '', { replace, state, preventScrollReset, target: anchor.target })
  const follow = (event: MouseEvent<HTMLAnchorElement>) => {
    onClick?.(event)
    if (path !== undefined && !reloadDocument && !event.defaultPrevented) navigate(event)
  }
  return (
    <a {...anchor} href={typeof to === 'string' && path === undefined ? to : href} onClick={follow}>
      {children}
    </a>
  )
}

/** It is marked as current on its own page and, without `end`, on those under it. */
export function NavLink({ end, ...link }: LinkProps & { end?: boolean }) {
  const { pathname: path } = useResolvedPath(link.to)
  return <Link aria-current={useMatch({ path, end: end ?? path === '/' }) ? 'page' : undefined} {...link} />
}
