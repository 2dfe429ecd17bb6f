/** Among the origins that the Worker is allowed, this stands for every port of the machine that it runs on. */
export const ANY_LOOPBACK = 'loopback'

export const isLoopback = (url: string | undefined): boolean =>
  url !== undefined && /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(url).hostname)
