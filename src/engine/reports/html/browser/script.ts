// Runs in the report. It only hides, folds and moves the focus, so the page says all that it has to say without it.

/** A search starts when no key has been typed for this long. */
const TYPING_PAUSE_MS = 120

const all = <Found extends HTMLElement>(selector: string): Found[] => [...document.querySelectorAll<Found>(selector)]
const [search] = all<HTMLInputElement>('#search')
const [expand] = all('#expand')
const [collapse] = all('#collapse')
const [matches] = all('#matches')
const foldables = all<HTMLDetailsElement>('main details')
const changes = all<HTMLDetailsElement>('.change')
const pairs = all('#pairs li:not(.folder)')
const folders = all('#pairs .folder')

/** A search ignores the width and case of letters, and which slash a path has. */
function normalize(text: string): string {
  return text.normalize('NFKC').toLowerCase().replace(/\\/g, '/')
}

function folderOf(item: Element): HTMLElement | null {
  return item.parentElement?.closest('.folder') ?? null
}

function changeOf(pair: HTMLElement): HTMLElement | null {
  const link = pair.querySelector('a')
  return link && document.getElementById(link.hash.slice(1))
}

/** A pair's paths, all that the list says of it, and its changes. */
function searchableText(pair: HTMLElement): string {
  const paths = pair.querySelector('span')?.title
  const parts = [...pair.children, changeOf(pair)].map((part) => part?.textContent)
  return normalize([paths, ...parts].join('\n'))
}

/** One for each pair, made at the first search. */
let searchableTexts: string[] | undefined

function filter(): void {
  const query = normalize(search.value.trim())
  searchableTexts ??= pairs.map(searchableText)
  const found = new Set(pairs.filter((_, index) => searchableTexts?.[index].includes(query)))

  for (const pair of pairs) {
    setHidden(pair, !found.has(pair))
    setHidden(changeOf(pair), !found.has(pair))
  }
  const wanted = foldersAround(found)
  for (const folder of folders) {
    setHidden(folder, !wanted.has(folder))
    if (query && wanted.has(folder)) folder.firstElementChild?.setAttribute('open', '')
  }
  matches.textContent = query ? `${matches.dataset.label ?? ''}${found.size}` : ''
}

/** Most of a long list stays as it is from one key to the next, and is left untouched. */
function setHidden(element: HTMLElement | null, isHidden: boolean): void {
  if (element && element.hidden !== isHidden) element.hidden = isHidden
}

function foldersAround(items: Iterable<HTMLElement>): Set<HTMLElement> {
  const around = new Set<HTMLElement>()
  for (const item of items) {
    for (let folder = folderOf(item); folder && !around.has(folder); folder = folderOf(folder)) around.add(folder)
  }
  return around
}

/** Moves the focus to the next change, or with -1 to the previous one. From outside them, it goes to the first. */
function moveFocus(step: -1 | 1): void {
  const shown = changes.filter((change) => !change.hidden)
  const current = shown.findIndex((change) => change.contains(document.activeElement))
  const next = shown[current < 0 ? 0 : current + step] as HTMLDetailsElement | undefined
  if (!next) return
  next.open = true
  next.querySelector('summary')?.focus({preventScroll: true})
  next.scrollIntoView()
}

function setOpen(sections: readonly HTMLDetailsElement[], isOpen: boolean): void {
  for (const section of sections) section.open = isOpen
}

const SHORTCUTS = new Map([
  ['/', () => search.focus()],
  ['n', () => moveFocus(1)],
  ['p', () => moveFocus(-1)],
])

function onKey(event: KeyboardEvent): void {
  if (event.target === search) {
    if (event.key === 'Escape') search.blur()
    return
  }
  const shortcut = SHORTCUTS.get(event.key)
  if (!shortcut || event.ctrlKey || event.metaKey || event.altKey) return
  shortcut()
  event.preventDefault()
}

let timer = 0
search.addEventListener('input', () => {
  clearTimeout(timer)
  timer = setTimeout(filter, TYPING_PAUSE_MS)
})
expand.addEventListener('click', () => setOpen(foldables, true))
collapse.addEventListener('click', () => setOpen(foldables, false))
addEventListener('beforeprint', () => setOpen(changes, true))
addEventListener('hashchange', () => setOpen(all('.change:target'), true))
addEventListener('keydown', onKey)
for (const control of all('#controls > *')) control.hidden = false
