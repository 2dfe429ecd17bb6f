/** A query, and the names that it finds among all of these, best first. The device and the index are both held to it. */
export const SPELLINGS: [query: string, ...names: string[]][] = [
  ['tromso', 'Tromsø jazz evening', 'Tromso hiking group'],
  ['TROMSØ', 'Tromsø jazz evening', 'Tromso hiking group'],
  ['lodz', 'Noc w Łodzi', 'Łódź by night'],
  ['da nang', 'Chợ đêm Đà Nẵng'],
  ['djokovic', 'Đoković live'],
  ['strassenfest koeln', 'Straßenfest Köln'],
  ['straßenfest koln', 'Straßenfest Köln'],
  ['thorsmork', 'Þórsmörk trek'],
  ['kadikoy', 'Kadıköy İskelesi'],
  ['ΟΔΟΣ', 'Οδοσήμανση', 'Ιερά οδός'],
  ['שלום', 'שָׁלוֹם'],
  ['احمد', 'أَحْمَد'],
  ['xian', 'Xi’an food walk', 'Xian noodles'],
  ["xi'an", 'Xi’an food walk', 'Xian noodles'],
  ['hawaii', 'Hawaiʻi picnic'],
  ['obrien', 'Flann O´Brien reading'],
  ['hiver', 'Contes d’hiver'],
  ['hiphop', 'Hip-hop jam'],
  ['hip-hop', 'Hip-hop jam'],
  ['nodejs', 'Node.js clinic'],
  ['salsa', '❤️Salsa'],
  ['API', 'サーバーAPI勉強会'],
  ['api勉強', 'サーバーAPI勉強会'],
  ['さーばー', 'サーバーAPI勉強会'],
  ['ｻｰﾊﾞｰ', 'サーバーAPI勉強会'],
  ['モクモク', 'もくもく会'],
  ['京都', '第3回京都ジャズ', '世界遺産京都', '東京都美術館'],
  ['서울', '서울에서 만나요'],
]

/** Soonest first, so that the worse match for 京都 would otherwise lead. */
export const SPELT_NAMES = [...new Set(['東京都美術館', ...SPELLINGS.flatMap(([, ...names]) => names)])]
