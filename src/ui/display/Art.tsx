import { artOf } from '../../lib/art/art.ts'

/** A geometric picture that is always the same for one seed. It fills its parent. */
export function Art({ seed }: { seed: string }) {
  const { ground, shapes } = artOf(seed)
  return (
    <svg
      viewBox="0 0 120 120"
      preserveAspectRatio="xMidYMid slice"
      width="100%"
      height="100%"
      fillRule="evenodd"
      aria-hidden
    >
      <rect width="120" height="120" fill={ground} />
      {shapes.map(([fill, outline]) => (
        <path key={outline} d={outline} fill={fill} />
      ))}
    </svg>
  )
}
