import samples from './other-apps.json' with { type: 'json' }

/** Invented records in the shapes that other apps write. The expected readings are model-labelled. */
export const otherAppEvents = samples.filter(({ record }) => record.$type.endsWith('.event'))
export const otherAppRsvps = samples.filter(({ record }) => record.$type.endsWith('.rsvp'))

export const sampleRecord = (id) => structuredClone(samples.find((sample) => sample.id === id).record)
