import type { PostProcessorModule } from 'i18next'

/** A sentence that ends on a value such as "7 p.m." or "janv." takes no second full stop. */
export const oneFullStop: PostProcessorModule = {
  type: 'postProcessor',
  name: 'oneFullStop',
  process: (text) => text.replace(/(\p{L}\.)\.(?=\s|$)/gu, '$1'),
}
