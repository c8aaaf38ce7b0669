// The middle part of the report: the tree of all pairs.
import {attribute, Budget, clipped, type Content, html, type Html} from './markup.js'
import {type ReportWords, type Standing} from './words.js'

/** Identical pairs have room of their own, so that they can't crowd out the others. */
const IDENTICAL_BYTES = 7_500_000
const OTHER_BYTES = 3_500_000

/** What a folder's own markup takes at most, beside its name. */
const FOLDER_ALLOWANCE = html`${' '.repeat(400)}`

/** A list of up to this many entries starts unfolded. A longer one shows only the way to what differs. */
const UNFOLDED_ENTRIES = 200

/** Deeper folders join the names of their entries, since each level is indented. */
const MAX_DEPTH = 12

interface Folder {
  readonly name: string
  readonly children: Array<Folder | Html>
  readonly folders: Map<string, Folder>
  readonly counts: Map<Standing, number>
}

export interface Entry {
  readonly standing: Standing
  /** The id of the section that shows its changes. */
  readonly link: string | undefined
  /** Its whole paths. */
  readonly title: string
  readonly remarks: Content
  readonly proof: Content
}

const newFolder = (name: string): Folder => ({name, children: [], folders: new Map(), counts: new Map()})

export class Listing {
  readonly leftOut = {identical: 0, others: 0}
  private readonly root = newFolder('')
  private readonly budgets = {identical: new Budget(IDENTICAL_BYTES), others: new Budget(OTHER_BYTES)}
  private entries = 0

  constructor(private readonly words: ReportWords) {}

  get isLong(): boolean {
    return this.entries > UNFOLDED_ENTRIES
  }

  /** `describe` is called only if there is room for the entry. */
  add(path: readonly string[], standing: Standing, describe: () => Omit<Entry, 'standing'>): void {
    const kind = standing === 'identical' ? 'identical' : 'others'
    const budget = this.budgets[kind]
    const depth = Math.min(path.length - 1, MAX_DEPTH)
    const row = budget.isSpent ? undefined : this.row(path.slice(depth).join('/'), {standing, ...describe()})
    let folder: Folder | undefined = this.root
    for (const name of path.slice(0, depth)) {
      if (row && folder && !folder.folders.has(name)) {
        budget.take(html`${FOLDER_ALLOWANCE}${clipped(name)}`)
        const inner = newFolder(name)
        folder.folders.set(name, inner)
        folder.children.push(inner)
      }
      folder = folder?.folders.get(name)
      folder?.counts.set(standing, (folder.counts.get(standing) ?? 0) + 1)
    }
    if (row) folder?.children.push(budget.take(row))
    else this.leftOut[kind]++
    this.entries++
  }

  render(folder = this.root): Html {
    return html`<ul>${folder.children.map((child) => ('folders' in child ? this.folder(child) : child))}</ul>`
  }

  private row(name: string, {standing, link, title, remarks, proof}: Entry): Html {
    const label = link ? html`<a href="#${link}">${clipped(name)}</a>` : clipped(name)
    return html`<li class="${standing}"><b>${this.words.standings[standing]}</b><p><span title="${attribute(clipped(title))}">${label}</span>${remarks}</p><small>${proof}</small></li>`
  }

  private folder(folder: Folder): Html {
    const {counts, name} = folder
    const agrees = counts.size === 1 && counts.has('identical')
    const tallies = [...counts].map(
      ([standing, count]) => html`<i class="${standing}">${this.words.standings[standing]} ${count}</i>`,
    )
    const open = (!agrees || !this.isLong) && html` open`
    return html`<li class="folder${agrees && ' agrees'}"><details${open}><summary><span>${clipped(name)}/</span>${tallies}</summary>${this.render(folder)}</details></li>`
  }
}
