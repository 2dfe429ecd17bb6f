/** A character as JSON writes it, but for control characters and halves of a pair. */
const CODED = /\\u[dD][89abAB]\p{AHex}{2}\\u[dD][c-fC-F]\p{AHex}{2}|\\u(?![dD][89a-fA-F]|00[01])\p{AHex}{4}/gu

/** Sites that escape their text twice leave these in it. In a Windows path they are meant. */
export function withoutStrayEscapes(text: string): string {
  if (/\b[A-Z]:\\|(?<!\S)\\\\[\w.-]+\\\w/.test(text)) return text
  return text
    .replace(/(?:\\r)?\\n|\\r/g, '\n')
    .replaceAll('\\t', ' ')
    .replace(CODED, (written) => String(JSON.parse(`"${written}"`)))
    .replace(/\\(['"’,;/&.!#+*|()[\]-])|(?<=\w)\\(_)/g, '$1$2')
}
