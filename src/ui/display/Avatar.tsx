import { type ReactNode, useState } from 'react'
import { hashOf } from '../../lib/text/hash.ts'
import styles from './Avatar.module.css'

const COLOURS = ['#9a4b24', '#1c6b58', '#5a3fa3', '#a3305e', '#255d9e', '#5d6b1c', '#8a5a0b', '#3d6470']

interface AvatarProps {
  /** Picks the colour behind the initial. */
  seed: string
  name: string
  src?: string
  size?: 'small' | 'medium' | 'large'
}

export function Avatar({ seed, name, src, size = 'medium' }: AvatarProps) {
  const [failed, setFailed] = useState<string>()
  return (
    <span
      className={styles.avatar}
      data-size={size}
      style={{ background: COLOURS[hashOf(seed) % COLOURS.length] }}
      aria-hidden
    >
      <span data-initial={/[\p{L}\p{N}]/u.exec(name)?.[0].toUpperCase()} />
      {src && src !== failed && <img src={src} alt="" loading="lazy" onError={() => setFailed(src)} />}
    </span>
  )
}

export function AvatarStack({ children }: { children: ReactNode }) {
  return <span className={styles.stack}>{children}</span>
}
