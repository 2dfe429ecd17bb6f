/** Accents, the vowel points of Hebrew and Arabic, Arabic's stretching stroke, and what is never drawn. */
const OPTIONAL = /[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u064b-\u065f\u0670]|\u0640|\p{DI}/gu

/** Letters that Unicode does not take apart, each followed by what is typed for it. */
const TYPED_AS = new Map(
  'œoe æae ßss þth øo đd ðd ɖd ɗd łl ħh ŧt ıi ɨi ŋn ɲn ĸk ƙk əe ǝe ɛe ɔo ɓb ƒf ǥg ʉu ƴy ƶz ςσ یي ىي کك'
    .split(' ')
    .map((entry) => [entry.charAt(0), entry.slice(1)]),
)
const VARIANT = new RegExp(`[${[...TYPED_AS.keys()].join('')}ァ-ヶヽヾ]`, 'g')

const hiraganaOf = (katakana: string): string => String.fromCharCode(katakana.charCodeAt(0) - 0x60)

/** Text in lower case and without accents. */
export const withoutAccents = (text: string): string =>
  text.normalize('NFKD').toLowerCase().replace(OPTIONAL, '').normalize('NFC')

/** Text for comparing: without case, accents or strokes, and with katakana as hiragana. */
export const fold = (text: string): string =>
  // Most text is plain, and a device folds the name of every card.
  !/[^ -~]/.test(text)
    ? text.toLowerCase()
    : withoutAccents(text).replace(VARIANT, (letter) => TYPED_AS.get(letter) ?? hiraganaOf(letter))
