// `--rename`: what one file calls by one name, the other calls by another.
import {type Both, otherSide, type Side} from '../model/both.js'
import {isAttribute, joinLabel, Role, splitLabel} from './items.js'
import {unquote} from './quoting.js'

/** The names of one side, as the other side has them. */
export class Renames {
  /** A key that starts with `@` is for attributes only. Any other starts with a space. */
  private readonly others = new Map<string, string>()

  constructor(
    renames: ReadonlyArray<Both<string>>,
    side: Side,
    private readonly fold: (name: string) => string,
  ) {
    for (const rename of renames) {
      const [own, other] = [rename[side], rename[otherSide(side)]]
      const isStepOfAttribute = own.startsWith('@') && other.startsWith('@')
      if (isStepOfAttribute) this.others.set(`@${fold(unquote(own.slice(1)))}`, unquote(other.slice(1)))
      else this.others.set(` ${fold(unquote(own))}`, unquote(other))
    }
  }

  get isEmpty(): boolean {
    return this.others.size === 0
  }

  /** A name in brackets: the `web` of `[name=web]`. */
  ofWord(word: string): string {
    return this.others.get(` ${this.fold(word)}`) ?? word
  }

  ofName(name: string, role: Role): string {
    const ofAttribute = isAttribute(role) ? this.others.get(`@${this.fold(name)}`) : undefined
    if (ofAttribute !== undefined) return ofAttribute
    if (role !== Role.Labelled) return this.ofWord(name)
    const {name: key, label} = splitLabel(name)
    const words = label.split(',').map((word) => this.ofWord(word))
    return joinLabel(this.others.get(`@${key}`) ?? key, words.join(','))
  }
}
