// The middle part of the report: the tree of all pairs.
import {attribute, Budget, clipped, type Content, html, type Html} from './markup.js'
import {type ReportWords, type Standing} from './words.js'

/** Identical pairs have room of their own, so that they can't crowd out the others. */
const IDENTICAL_BYTES = 7_500_000
const OTHER_BYTES = 3_500_000

/** What a folder's own markup takes at most, beside its name. */
const FOLDER_BYTES = 400

/** A list of up to this many pairs starts unfolded. A longer one shows only the way to what differs. */
const UNFOLDED_PAIRS = 200

/** Each level is indented, so below this depth a pair is named by the rest of its path: `m/n/file`. */
const MAX_DEPTH = 12

interface Folder {
  readonly name: string
  /** Subfolders and the items of pairs, in the order in which they came. */
  readonly children: Array<Folder | Html>
  readonly subfolders: Map<string, Folder>
  /** The pairs at any depth below it, also those that there was no room for. */
  readonly counts: Map<Standing, number>
}

/** What the list says of a pair, beside its name and its standing. */
export interface PairDetails {
  /** The id of the section that shows its changes. */
  readonly link: string | undefined
  /** Its whole paths. */
  readonly title: string
  readonly remarks: Content
  /** Sizes and hashes. */
  readonly proof: Content
}

const newFolder = (name: string): Folder => ({name, children: [], subfolders: new Map(), counts: new Map()})

export class PairList {
  readonly leftOut = {identical: 0, others: 0}
  private readonly root = newFolder('')
  private readonly budgets = {identical: new Budget(IDENTICAL_BYTES), others: new Budget(OTHER_BYTES)}
  private pairs = 0

  constructor(private readonly words: ReportWords) {}

  get isLong(): boolean {
    return this.pairs > UNFOLDED_PAIRS
  }

  /** `describe` reads the files to hash them, so it is called only if there is room for the pair. */
  add(path: readonly string[], standing: Standing, describe: () => PairDetails): void {
    const depth = Math.min(path.length - 1, MAX_DEPTH)
    const folderNames = path.slice(0, depth)
    const kind = standing === 'identical' ? 'identical' : 'others'
    const budget = this.budgets[kind]
    if (budget.isSpent) {
      this.leftOut[kind]++
    } else {
      const item = this.pairItem(path.slice(depth).join('/'), standing, describe())
      const folder = this.makeFolders(folderNames, budget)
      folder.children.push(budget.take(item))
    }
    this.count(folderNames, standing)
  }

  render(folder = this.root): Html {
    const items = folder.children.map((child) => ('subfolders' in child ? this.folderItem(child) : child))
    return html`<ul>${items}</ul>`
  }

  /** Returns the innermost. */
  private makeFolders(names: readonly string[], budget: Budget): Folder {
    let folder = this.root
    for (const name of names) {
      let subfolder = folder.subfolders.get(name)
      if (!subfolder) {
        budget.spend(FOLDER_BYTES + html`${clipped(name)}`.bytes)
        subfolder = newFolder(name)
        folder.subfolders.set(name, subfolder)
        folder.children.push(subfolder)
      }
      folder = subfolder
    }
    return folder
  }

  /** Counts a pair in each of its folders that the list has. */
  private count(folderNames: readonly string[], standing: Standing): void {
    this.pairs++
    let folder: Folder | undefined = this.root
    for (const name of folderNames) {
      folder = folder.subfolders.get(name)
      if (!folder) return
      folder.counts.set(standing, (folder.counts.get(standing) ?? 0) + 1)
    }
  }

  private pairItem(name: string, standing: Standing, {link, title, remarks, proof}: PairDetails): Html {
    const label = link ? html`<a href="#${link}">${clipped(name)}</a>` : clipped(name)
    return html`<li class="${standing}">
      <b>${this.words.standings[standing]}</b>
      <p><span title="${attribute(clipped(title))}">${label}</span>${remarks}</p>
      <small>${proof}</small>
    </li>`
  }

  private folderItem(folder: Folder): Html {
    const {counts, name} = folder
    const isAllIdentical = counts.size === 1 && counts.has('identical')
    const isFolded = isAllIdentical && this.isLong
    const tallies = [...counts].map(
      ([standing, count]) => html`<i class="${standing}">${this.words.standings[standing]} ${count}</i>`,
    )
    return html`<li class="folder${isAllIdentical && ' agrees'}">
      <details${!isFolded && html` open`}>
        <summary><span>${clipped(name)}/</span>${tallies}</summary>
        ${this.render(folder)}
      </details>
    </li>`
  }
}
