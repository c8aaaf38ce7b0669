// Runs in the report. It only hides, folds and moves the focus, so the page says all that it has to say without it.

/** Typing is let settle this long before a search. */
const SETTLE_MS = 120

const all = <Found extends HTMLElement>(selector: string): Found[] => [...document.querySelectorAll<Found>(selector)]
const [search] = all<HTMLInputElement>('#controls input')
const [expand, collapse, matches] = all('#expand, #collapse, #matches')
const folds = all<HTMLDetailsElement>('main details')
const changes = all<HTMLDetailsElement>('.change')
const rows = all('#pairs li:not(.folder)')
const folders = all('#pairs .folder')

const fold = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/\\/g, '/')
const parentOf = (item: Element): HTMLElement | null => item.parentElement?.closest('.folder') ?? null
const changeOf = (row: HTMLElement): HTMLElement | null =>
  document.getElementById(row.querySelector('a')?.hash.slice(1) ?? '')

/** For each row: its path, all else that it says, and its changes. Made at the first search. */
let texts: string[] | undefined

function filter(): void {
  const query = fold(search.value.trim())
  texts ??= rows.map((row) => {
    const parts = [row.children[1], row.children[0], row.children[2], changeOf(row)].map((part) => part?.textContent)
    return fold([row.querySelector('span')?.title, ...parts].join('\n'))
  })

  const wanted = new Set<HTMLElement>()
  let count = 0
  rows.forEach((row, index) => {
    const isHidden = !texts?.[index].includes(query)
    for (const part of [row, changeOf(row)]) if (part && part.hidden !== isHidden) part.hidden = isHidden
    if (isHidden) return
    count++
    for (let folder = parentOf(row); folder && !wanted.has(folder); folder = parentOf(folder)) wanted.add(folder)
  })
  for (const folder of folders) {
    folder.hidden = !wanted.has(folder)
    if (query && !folder.hidden) folder.firstElementChild?.setAttribute('open', '')
  }
  matches.textContent = query ? `${matches.dataset.label ?? ''}${count}` : ''
}

function step(forward: boolean): void {
  const shown = changes.filter((change) => !change.hidden)
  const current = shown.findIndex((change) => change.contains(document.activeElement))
  const next = shown[current < 0 ? 0 : current + (forward ? 1 : -1)] as HTMLDetailsElement | undefined
  if (!next) return
  next.open = true
  next.querySelector('summary')?.focus({preventScroll: true})
  next.scrollIntoView()
}

let timer = 0
search.addEventListener('input', () => {
  clearTimeout(timer)
  timer = setTimeout(filter, SETTLE_MS)
})

expand.addEventListener('click', () => folds.forEach((each) => (each.open = true)))
collapse.addEventListener('click', () => folds.forEach((each) => (each.open = false)))
addEventListener('beforeprint', () => changes.forEach((each) => (each.open = true)))
addEventListener('hashchange', () => document.querySelector('.change:target')?.setAttribute('open', ''))
addEventListener('keydown', (event) => {
  if (event.target === search && event.key === 'Escape') search.blur()
  if (event.target === search || event.ctrlKey || event.metaKey || event.altKey) return
  if (event.key === '/') search.focus()
  else if (event.key === 'n' || event.key === 'p') step(event.key === 'n')
  else return
  event.preventDefault()
})
for (const control of all('#controls > *')) control.hidden = false
