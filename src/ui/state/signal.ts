import { useSyncExternalStore } from 'react'

/** A value outside React that components can follow with `useSignal`. */
export class Signal<T> {
  #value: T
  readonly #listeners = new Set<() => void>()

  constructor(value: T) {
    this.#value = value
  }

  readonly get = (): T => this.#value

  set(value: T): void {
    this.#value = value
    for (const listener of this.#listeners) listener()
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    if (this.#listeners.add(listener).size === 1) this.started()
    return () => {
      this.#listeners.delete(listener)
      if (!this.#listeners.size) this.stopped()
    }
  }

  /** Called when the first listener arrives. */
  protected started(): void {}

  /** Called when the last listener leaves. */
  protected stopped(): void {}
}

export const useSignal = <T>(signal: Signal<T>): T => useSyncExternalStore(signal.subscribe, signal.get)
