/** The agenda as it looks from one moment until something in it next changes by the clock. */
export interface Frame {
  from: number
  until: number
  /** Its HTML, as places in the snapshot's `parts`. */
  parts: number[]
}

/** The agenda as it was last drawn, which a launch shows before the app has started. */
export interface AgendaSnapshot {
  /** Empty if nobody was signed in. */
  account: string
  /** The address of a script of the version that drew it. Class names differ between versions. */
  build: string
  language: string
  browserLanguages: readonly string[]
  zone: string
  title: string
  frames: Frame[]
  /** Pieces of HTML. Frames share most of theirs. */
  parts: string[]
}
