// The value of `--ignore-item`: a path as it prints, in which `*` stays within a step and `**` crosses steps.
import {JSON_STRING, unquote} from './quoting.js'

/** The literal parts between stars. */
export type Glob = readonly string[]

export interface StepPattern {
  readonly isAttribute: boolean
  readonly name: Glob
  readonly brackets: readonly Glob[]
}

/** Any number of steps. At the end of a path, at least one. */
export const ANY_STEPS = '**'

export type Steps = ReadonlyArray<StepPattern | typeof ANY_STEPS>

export interface PathPattern {
  readonly text: string
  /** A path matches if it matches one of these. `a**b` stands for two: with `a*b` as one step, and spread over more. */
  readonly alternatives: readonly Steps[]
  /** Whether it names an item by its place, which in the other file may be another item's. */
  readonly isByPlace: boolean
}

const BRACKET = String.raw`\[((?:${JSON_STRING}|[^\]"])*)\]`
const STEP = String.raw`(@?)((?:${JSON_STRING}|[^/[\]"])*)((?:${BRACKET})*)(?:/|$)`
const PIECE = new RegExp(String.raw`${JSON_STRING}|\*+|[^"*]+`, 'g')

/** Each `**` inside a step doubles the alternatives. */
const MAX_ALTERNATIVES = 256

/** Nothing if the text is not a path. */
export function parsePathPattern(text: string): PathPattern | undefined {
  const path = withoutEscapes(text).replace(/^\//, '')
  const step = new RegExp(STEP, 'y')
  let alternatives: Steps[] = [[]]
  let isByPlace = false
  while (step.lastIndex < path.length) {
    const match = step.exec(path)
    if (!match) return undefined
    const [, mark, name, inBrackets] = match
    const brackets = [...inBrackets.matchAll(new RegExp(BRACKET, 'g'))].map(([, inner]) => inner)
    isByPlace ||= brackets.some((inner) => /^\**\d[\d*]*$/.test(inner))
    const readings = readStep(
      mark === '@',
      piecesOf(name),
      brackets.map((inner) => globOf(piecesOf(inner))),
    )
    alternatives = alternatives.flatMap((steps) => readings.map((more) => [...steps, ...more]))
    if (readings.length === 0 || alternatives.length > MAX_ALTERNATIVES) return undefined
  }
  return text === '' ? undefined : {text, alternatives, isByPlace}
}

/** Output writes `\u{8868}` for a character that its encoding lacks. */
function withoutEscapes(text: string): string {
  return text.replaceAll(/\\u\{([89A-F][\dA-F]|[1-9A-F][\dA-F]{2,4})\}/g, (_, digits: string) =>
    String.fromCodePoint(Number.parseInt(digits, 16)),
  )
}

const piecesOf = (text: string): string[] => text.match(PIECE) ?? []

/** All that a step can mean, given the pieces of its name. Nothing if that is too much. */
function readStep(isAttribute: boolean, pieces: readonly string[], brackets: readonly Glob[]): Steps[] {
  const crossings = pieces.flatMap((piece, index) => (piece.startsWith('**') ? [index] : []))
  if (2 ** crossings.length > MAX_ALTERNATIVES) return []
  if (crossings.length === 1 && pieces.length === 1 && !isAttribute && brackets.length === 0) return [[ANY_STEPS]]

  const whole: Steps = [{isAttribute, name: globOf(pieces), brackets}]
  const spread = crossings.flatMap((index) => {
    const first: StepPattern = {isAttribute, name: globOf(pieces.slice(0, index + 1)), brackets: []}
    const rest = pieces.slice(index + 1)
    const startsAttribute = rest.at(0)?.startsWith('@') ?? false
    const lasts = readStep(startsAttribute, startsAttribute ? rest.with(0, rest[0].slice(1)) : ['*', ...rest], brackets)
    return lasts.map((last): Steps => [first, ANY_STEPS, ...last])
  })
  return [whole, ...spread]
}

function globOf(pieces: readonly string[]): Glob {
  const parts = ['']
  for (const piece of pieces) {
    if (piece.startsWith('*')) parts.push('')
    else parts[parts.length - 1] += unquote(piece)
  }
  return parts
}

/** Taking the first place where each part fits never needs to be undone. */
export function matchesGlob(glob: Glob, text: string): boolean {
  if (glob.length === 1) return text === glob[0]
  const last = glob[glob.length - 1]
  if (!text.startsWith(glob[0]) || !text.endsWith(last)) return false
  let at = glob[0].length
  for (let index = 1; index < glob.length - 1; index++) {
    const found = text.indexOf(glob[index], at)
    if (found < 0) return false
    at = found + glob[index].length
  }
  return at <= text.length - last.length
}
