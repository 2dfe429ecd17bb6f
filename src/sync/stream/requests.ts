/** `reconnect` is for when the signal returns: the old socket is then dead but still looks open. */
export type StreamRequest = 'stream:hold' | 'stream:reconnect' | 'stream:release'

export const isStreamRequest = (message: unknown): message is StreamRequest =>
  typeof message === 'string' && message.startsWith('stream:')
