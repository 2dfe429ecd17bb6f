/** Browsers still list these zones under their former names. */
const RENAMED = new Map([
  ['Africa/Asmera', 'Africa/Asmara'],
  ['America/Godthab', 'America/Nuuk'],
  ['Asia/Calcutta', 'Asia/Kolkata'],
  ['Asia/Katmandu', 'Asia/Kathmandu'],
  ['Asia/Rangoon', 'Asia/Yangon'],
  ['Asia/Saigon', 'Asia/Ho_Chi_Minh'],
  ['Atlantic/Faeroe', 'Atlantic/Faroe'],
  ['Europe/Kiev', 'Europe/Kyiv'],
])

export const modernZone = (zone: string): string => RENAMED.get(zone) ?? zone

/** "America/Argentina/Buenos_Aires" gives "Buenos Aires". The sign in "Etc/GMT+5" is the reverse of the usual one. */
export const zoneCity = (zone: string): string =>
  modernZone(zone)
    .replace(/^Etc\/GMT([+-])(?=[1-9])/, (_, sign) => (sign === '+' ? 'UTC−' : 'UTC+'))
    .replace(/.*\//, '')
    .replaceAll('_', ' ')

/** `Intl` knows only a locale's own abbreviations. Where one is shared, the likeliest zone is first. */
const ABBREVIATIONS = Object.entries({
  UTC: 'utc gmt',
  'America/St_Johns': 'nst ndt hnt hat',
  'America/Halifax': 'ast adt hna haa',
  'America/New_York': 'et est edt hne hae',
  'America/Toronto': 'et est edt hne hae',
  'America/Chicago': 'ct cst cdt hnc hac',
  'America/Denver': 'mt mst mdt hnr har',
  'America/Los_Angeles': 'pt pst pdt hnp hap',
  'America/Anchorage': 'akst akdt',
  'Pacific/Honolulu': 'hst',
  'America/Sao_Paulo': 'brt',
  'Europe/London': 'gmt bst',
  'Europe/Lisbon': 'wet west',
  'Europe/Paris': 'cet cest',
  'Europe/Athens': 'eet eest',
  'Europe/Moscow': 'msk',
  'Africa/Lagos': 'wat',
  'Africa/Johannesburg': 'sast',
  'Africa/Nairobi': 'eat',
  'Asia/Kolkata': 'ist',
  'Asia/Singapore': 'sgt',
  'Asia/Hong_Kong': 'hkt',
  'Asia/Shanghai': 'cst',
  'Asia/Seoul': 'kst',
  'Asia/Tokyo': 'jst',
  'Australia/Perth': 'awst',
  'Australia/Adelaide': 'acst acdt',
  'Australia/Sydney': 'aest aedt',
  'Pacific/Auckland': 'nzst nzdt',
})

export const zonesAbbreviated = (text: string): string[] =>
  ABBREVIATIONS.filter(([, short]) => short.split(' ').includes(text.toLowerCase())).map(([zone]) => zone)
