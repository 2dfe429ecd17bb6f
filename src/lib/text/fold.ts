/** Text without case or accents, for comparing. */
export const fold = (text: string): string =>
  // Most text is plain, and a device folds the name of every card.
  !/[^ -~]/.test(text)
    ? text.toLowerCase()
    : text
        .normalize('NFKD')
        .replace(/[\u0300-\u036f]/g, '')
        .toLowerCase()
        .replaceAll('œ', 'oe')
        .replaceAll('æ', 'ae')
        .replaceAll('ß', 'ss')
        .normalize('NFC')
