// Finds the items of one file that `--ignore-item` names.
import {IDENTIFIERS, Identities} from './identities.js'
import {isAttribute, isListed, type Item, Role, ROOT, splitLabel} from './items.js'
import {ANY_STEPS, type Glob, matchesGlob, type PathPattern, type StepPattern, type Steps} from './path-pattern.js'
import {Places} from './places.js'
import {type Renames} from './renames.js'
import {type Tree} from './tree.js'

export enum Standing {
  Compared,
  /** Named by its place. It is paired like any item, so that the others keep their places, but is never reported. */
  Unreported,
  /** As if it were not in the file. */
  Excluded,
}

export interface IgnoreOptions {
  readonly patterns: readonly PathPattern[]
  /** A pattern may use either file's name for an item. */
  readonly renames: Renames
  readonly foldName: (name: string) => string
  readonly foldBracket: (text: string) => string
  readonly onMatch: (pattern: PathPattern) => void
}

/** How far one alternative of a pattern has been matched. */
interface State {
  readonly pattern: PathPattern
  /** The step that must come next, or nothing if the pattern has matched. */
  readonly step: StepPattern | typeof ANY_STEPS | undefined
  readonly next: State | undefined
}

/** One step of a path. `l[1][2]` has three items: the list that has the name, and an entry for each bracket. */
type Step = readonly Item[]

/** The standing of each item. What is inside an item that is not compared has the same standing. */
export function findIgnored(tree: Tree, options: IgnoreOptions): Uint8Array {
  const standings = new Uint8Array(tree.count)
  if (options.patterns.length === 0) return standings
  new Finder(tree, options, standings).find()
  for (let item = ROOT + 1; item < tree.count; item++) {
    standings[item] = Math.max(standings[item], standings[tree.parents[item]])
  }
  return standings
}

class Finder {
  private readonly identities: Identities
  private readonly places: Places

  constructor(
    private readonly tree: Tree,
    private readonly options: IgnoreOptions,
    private readonly standings: Uint8Array,
  ) {
    this.identities = new Identities(tree)
    this.places = new Places(tree)
  }

  find(): void {
    const starts: State[] = []
    for (const pattern of this.options.patterns) {
      for (const steps of pattern.alternatives) enter(this.chainOf(pattern, steps), starts)
    }
    this.visit(ROOT, [ROOT], starts, starts)
  }

  private chainOf(pattern: PathPattern, steps: Steps): State {
    const {foldName, foldBracket} = this.options
    let state: State = {pattern, step: undefined, next: undefined}
    for (const step of steps.toReversed()) {
      const folded =
        step === ANY_STEPS
          ? step
          : {...step, name: step.name.map(foldName), brackets: step.brackets.map((glob) => glob.map(foldBracket))}
      state = {pattern, step: folded, next: state}
    }
    return state
  }

  /** `outer` holds the states before the item's step, and `inner` those after it. */
  private visit(item: Item, step: Step, outer: readonly State[], inner: readonly State[]): void {
    const {tree} = this
    for (const state of inner) {
      if (state.step === undefined) this.ignore(item, state.pattern)
      else if (isRest(state)) for (const child of tree.childrenOf(item)) this.ignore(child, state.pattern)
    }
    for (const child of tree.childrenOf(item)) {
      const isEntry = tree.roleOf(child) === Role.Entry
      const states = isEntry ? outer : inner
      if (states.length === 0) continue
      const childStep = isEntry ? [...step, child] : [child]
      this.visit(child, childStep, states, this.advance(states, childStep))
    }
  }

  private ignore(item: Item, pattern: PathPattern): void {
    const standing = pattern.isByPlace ? Standing.Unreported : Standing.Excluded
    this.standings[item] = Math.max(this.standings[item], standing)
    this.options.onMatch(pattern)
  }

  private advance(states: readonly State[], step: Step): State[] {
    const reached: State[] = []
    for (const state of states) {
      if (state.step === ANY_STEPS) enter(state, reached)
      else if (state.step && state.next && this.matches(state.step, step)) enter(state.next, reached)
    }
    return reached
  }

  /** Brackets that the pattern leaves out match any. */
  private matches(pattern: StepPattern, step: Step): boolean {
    const {tree} = this
    const role = tree.roleOf(step[0])
    const mayBeAttribute = pattern.isAttribute || (pattern.name.length > 1 && pattern.name[0] === '')
    if (isAttribute(role) ? !mayBeAttribute : pattern.isAttribute) return false
    const nameOf = (name: string): string => (role === Role.Labelled ? splitLabel(name).name : name)
    if (!this.namesOf(step[0]).some((name) => matchesGlob(pattern.name, this.options.foldName(nameOf(name))))) {
      return false
    }

    const bracketed = role === Role.Labelled || isListed(role) ? step : step.slice(1)
    return pattern.brackets.every(
      (glob, index) => index < bracketed.length && this.matchesBracket(glob, bracketed[index]),
    )
  }

  private matchesBracket(glob: Glob, item: Item): boolean {
    return this.bracketsOf(item).some((text) => matchesGlob(glob, this.options.foldBracket(text)))
  }

  private namesOf(item: Item): string[] {
    const {renames} = this.options
    const name = this.tree.nameOf(item)
    return renames.isEmpty ? [name] : [name, renames.ofName(name, this.tree.roleOf(item))]
  }

  /** All that could stand in the item's brackets. */
  private bracketsOf(item: Item): string[] {
    const {tree} = this
    if (tree.roleOf(item) === Role.Labelled) return this.namesOf(item).map((name) => splitLabel(name).label)
    const texts = [String(this.places.placeOf(item))]
    for (const identifier of IDENTIFIERS) {
      const child = this.identities.childOf(item, identifier)
      if (child === ROOT) continue
      const [name, value] = [tree.nameOf(child), tree.textOf(child)]
      texts.push(`${name}=${value}`, `${name}=${this.options.renames.ofWord(value)}`)
    }
    return texts
  }
}

/** Whether all that is left of the pattern is `**`, which then stands for everything inside the item. */
const isRest = (state: State): boolean => state.step === ANY_STEPS && state.next?.step === undefined

/** Adds a state, and those that it reaches if `**` stands for no step. */
function enter(state: State, states: State[]): void {
  if (states.includes(state)) return
  states.push(state)
  if (state.step === ANY_STEPS && state.next && !isRest(state)) enter(state.next, states)
}
