import {DIFFERENT} from '../../engine/model/status.js'
import {compileGlob, compilePathGlob} from '../../engine/tree/globs.js'

import {foldsNames} from '../options/derived.js'
import {type Settings} from '../options/table.js'
import {type Services} from './services.js'

/** `below` is the path of the entry's directory under the operand, by name. */
export type IsExcluded = (name: string, below: readonly string[]) => boolean

/** The test of `-x`, `-X` and `--exclude-path`. Globs match characters, so a trail byte of cp932 is never taken for `\` or `[`. */
export function compileExclusions(
  settings: Settings,
  readList: (path: string) => string,
  services: Services,
): IsExcluded {
  const {afterwards, host, names, notifier} = services
  const {exclude = [], excludeFrom = [], excludePath = []} = settings
  const ignoresCase = foldsNames(settings, host.isWindows)
  const toText = (name: string): string => names.toText(name) ?? name
  const globs = [...exclude.map(toText), ...excludeFrom.flatMap((path) => globsOf(readList(path)))]
  const tests = globs.map((glob) => compileGlob(glob, ignoresCase))

  const pathTests = excludePath.map((glob) => {
    const parts = toText(glob).split(host.isWindows ? /[/\\]/ : '/')
    return compilePathGlob(
      parts.filter((part) => part !== '' && part !== '.'),
      ignoresCase,
    )
  })

  const glob = globs.find((each) => /\/(?![^[]*\])/.test(each))
  if (glob !== undefined) {
    const path = glob.replaceAll(/^\.?\/+|\/+$/g, '')
    afterwards.push((status) => status === DIFFERENT && notifier.notify({kind: 'glob with a slash', glob, path}))
  }

  return (name, below) => {
    const text = toText(name)
    return tests.some((matches) => matches(text)) || pathTests.some((matches) => matches([...below.map(toText), text]))
  }
}

function globsOf(list: string): string[] {
  return list
    .split('\n')
    .map((line) => line.replace(/[\t\v\f\r ]+$/, ''))
    .filter(Boolean)
}
