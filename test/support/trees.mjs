import {shell} from './command.mjs'
import {folder} from './files.mjs'

/** The same files under `l` and under `r`. */
export const both = (files) =>
  Object.fromEntries(
    Object.entries(files).flatMap(([name, text]) => ['l', 'r'].map((side) => [`${side}/${name}`, text])),
  )

/** `l` and `r`, with an equal file `d/s`, a changed `f`, and `gone` in `l` alone. `script` then runs on them. */
export function trees(script = '') {
  const cwd = folder({...both({'d/s': 'same\n'}), 'l/f': '1\n2\n', 'r/f': '2\n3\n4\n', 'l/gone': ''})
  shell(cwd, `chmod -R u=rwX,go=rX l r; ${script}`)
  return cwd
}
