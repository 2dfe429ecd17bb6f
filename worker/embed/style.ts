const DARK = '--card: #221e1a; --line: #352f28; --text: #f4efe7; --muted: #a99f92; --accent: #fb923c; --link: #fb923c'

export const STYLE = `
  :root { color-scheme: light dark; --card: #fff; --line: #e7e0d5; --text: #1f1b16; --muted: #6b6258;
    --accent: #c2410c; --link: #b23a09; font: 1rem/1.35 system-ui, sans-serif }
  :root[data-theme=light] { color-scheme: light }
  :root[data-theme=dark] { color-scheme: dark; ${DARK} }
  @media (prefers-color-scheme: dark) { :root:not([data-theme=light]) { ${DARK} } }
  * { box-sizing: border-box; margin: 0; padding: 0 }
  body { display: flex; flex-direction: column; height: 100vh; overflow: hidden; border: 1px solid var(--line);
    border-radius: 16px; background: var(--card); color: var(--text); overflow-wrap: anywhere }
  main { flex: 1; min-height: 0; overflow-y: auto }
  a { color: inherit; text-decoration: none }
  a:hover :is(h1, strong), footer a:hover { text-decoration: underline }
  a:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px }
  main a { display: flex; align-items: center; gap: 0.9rem; padding: 0.65rem 1rem }
  h1 { font-size: 1.25rem; line-height: 1.15 }
  h1, small { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; overflow: hidden }
  h2 { padding: 0.8rem 1rem 0.4rem; border-top: 1px solid var(--line); font-size: 0.95rem }
  ul { list-style: none }
  li { border-top: 1px solid var(--line) }
  small { color: var(--muted); font-size: 0.875rem }
  span { display: inline-block }
  mark { background: none; color: var(--link); font-size: 0.875rem; font-weight: 650 }
  strong { display: block }
  time { flex: none; width: 4.6rem; color: var(--muted); font-size: 0.875rem }
  figure { position: relative; flex: none; width: 3.25rem; aspect-ratio: 1; overflow: hidden; border-radius: 10px }
  figure > * { position: absolute; width: 100%; height: 100%; object-fit: cover }
  header a { padding-block: 0.9rem }
  p, main > h1 { display: block; padding: 1rem; color: var(--muted); font: inherit }
  article, article a { min-height: 100% }
  article { display: grid }
  article figure { width: min(7.75rem, 24vw) }
  article h1 { margin-bottom: 0.3rem }
  footer a { display: block; padding: 0.7rem 1rem; border-top: 1px solid var(--line); color: var(--link);
    font-size: 0.9rem; font-weight: 650 }`
