// What must hold before baselines are compared, since a result would otherwise claim more than they know.
import {type Aspect} from '../model/files.js'
import {Trouble} from '../model/trouble.js'
import {type Baseline} from './baseline.js'
import {spellRules} from './mtree-writer.js'

export function checkAspects({lacks, path}: Baseline, aspects: readonly Aspect[]): void {
  for (const aspect of aspects) {
    const line = lacks.get(aspect)
    if (line !== undefined) throw new Trouble({kind: 'aspect not recorded', line, aspect}, path)
  }
}

/** `--include '*.txt'` against a baseline of `--include '*.csv'` would compare nothing, and call that the same. */
export function checkIncluded(recorded: readonly string[], given: readonly string[], path: string): void {
  const glob = recorded.length > 0 ? given.find((each) => !recorded.includes(each)) : undefined
  if (glob !== undefined) throw new Trouble({kind: 'not included', glob}, path)
}

export function checkComparable(first: Baseline, second: Baseline): void {
  if (first.algorithm !== second.algorithm) {
    const [list, other] = second.form === 'list' ? [second, first] : [first, second]
    const facts = {line: list.firstLine, algorithm: list.algorithm, expected: other.algorithm, other: other.path}
    throw new Trouble({kind: 'different algorithms', ...facts}, list.path)
  }
  checkHasRulesOf(first, second)
  checkHasRulesOf(second, first)
}

/** A list records no rules. Like a directory, it is read under those of the other side. */
function checkHasRulesOf(baseline: Baseline, other: Baseline): void {
  if (!baseline.rules || !other.rules) return
  const othersRules = new Set(spellRules(other.rules))
  const rule = spellRules(baseline.rules).find((each) => !othersRules.has(each))
  if (rule !== undefined) throw new Trouble({kind: 'different exclusions', rule, other: other.path}, baseline.path)
}
