# Invented events at invented venues. The fields are described in ../listings.ts.
zone: Asia/Tokyo
town: { locality: 東京, region: 東京都, country: JP }
venues:
  books: { name: 古書つばめ堂, street: 千代田区神田神保町, point: 35.6959 139.7577 }
  yanaka: { name: 谷中ひだまり長屋, street: 台東区谷中, point: 35.7276 139.7669 }
  lab: { name: 高円寺こうさく室, street: 杉並区高円寺北, point: 35.7061 139.6497 }
  river: { name: 隅田公園, street: 墨田区向島, point: 35.7131 139.8039 }
events:
  haruka:
    - {
        name: 東京の古本屋めぐり,
        when: sat 13:00 3h,
        at: books,
        tags: [本, 散歩],
        cover: skyline,
        about: "神保町の小さなお店を六軒まわります。予算は千円。最後に喫茶店で、見つけた一冊を紹介し合いましょう。",
      }
    - {
        name: はじめての金継ぎ,
        when: sun+1 10:00 150m,
        at: yanaka,
        tags: [修理, 工芸],
        cover: waves,
        about: "欠けたお茶碗をひとつお持ちください。道具はこちらで用意します。\n\n- 定員八名\n- 汚れてもよい服装で",
      }
    - {
        name: 朝のラジオ体操と味噌汁,
        when: today+1 06:30 45m,
        at: river,
        tags: [朝活],
        dropIn: true,
        about: "申し込みは要りません。お椀だけ持ってきてください。",
      }
    - {
        name: やさしい日本語カフェ / Easy Japanese café,
        when: wed 19:00 90m,
        at: yanaka,
        mode: hybrid,
        tags: [日本語, languages],
        about: "ゆっくり、かんたんな ことばで はなします。\n\nSlow, simple conversation for people new to Tokyo.",
      }
    - {
        name: 銭湯と路地の夕方散歩,
        when: fri+2 17:00 3h,
        at: yanaka,
        tags: [銭湯, 散歩],
        about: "路地を一時間歩いてから、富士山の壁画がある銭湯へ。タオルをお忘れなく。",
      }
    - {
        name: 一箱古本市,
        when: sat+4 2d,
        at: yanaka,
        tags: [本, 市],
        cover: bunting,
        about: "段ボール一箱分の本で、だれでも本屋さんになれる二日間です。",
      }
    - {
        name: 川辺の句会,
        when: sun-2 14:00 2h,
        at: river,
        tags: [俳句],
        about: "三十分歩いて、三句つくります。初めての方も歓迎です。",
      }
    - {
        name: みんなで味噌づくり,
        when: sun+5 10:00 3h,
        at: yanaka,
        tags: [料理],
        about: "大豆をつぶして、麹と混ぜて、一キロずつ持ち帰ります。食べごろは半年後です。",
      }
    - {
        name: 長屋の落語会,
        when: thu+3 19:00 90m,
        at: yanaka,
        tags: [落語],
        about: "若手ふたりが二席ずつ。座布団は三十枚です。",
      }
  kenji:
    - {
        name: 自作キーボードの会,
        when: sat+1 13:00 5h,
        at: lab,
        tags: [電子工作],
        cover: hills,
        about: "作りかけでも大歓迎。はんだごては十本あります。部品リスト: https://example.org/keyboards",
      }
    - {
        name: 東京もくもく会,
        when: now 4h,
        at: lab,
        mode: hybrid,
        tags: [プログラミング],
        about: "それぞれの作業を黙々と進めて、最後に一分ずつ成果を話します。",
      }
    - {
        name: シティポップをレコードで聴く夜,
        when: fri+1 19:30 3h,
        at: books,
        tags: [音楽],
        about: "閉店後の本屋で、B面の名曲ばかりをかけます。",
      }
    - {
        name: おもちゃ病院,
        when: sun+3 10:00 4h,
        at: lab,
        tags: [修理, 親子],
        about: "動かなくなったおもちゃを診察します。治療費は部品代だけです。",
      }
    - {
        name: 手作りラジオで電波を探そう,
        when: sun+7 13:00 3h,
        at: river,
        tags: [電子工作, 親子],
        about: "電池のいらない鉱石ラジオを組み立てて、川沿いで受信してみます。",
      }
    - {
        name: フィルムカメラで下町を撮る,
        when: sat+2 14:00 3h,
        at: river,
        tags: [写真, 散歩],
        about: "二十四枚撮りを一本だけ。貸し出し用のカメラもあります。",
      }
