import fc from 'fast-check'
import {Workspace} from '../../dist/engine/kernel/workspace.js'
import {DEFAULT_TUNING} from '../../dist/engine/model/tuning.js'
import {memorySource} from '../../dist/engine/text/sources.js'
import {reserveWindows, Text} from '../../dist/engine/text/text.js'
import {UTF8} from '../../dist/engine/text/utf8.js'
import {Kernels} from '../../dist/platform/kernels/loader.js'

/** A failing property prints its inputs, and a kernel's name says enough. */
const named = (name, kernels) => Object.assign(kernels, {[fc.toStringMethod]: () => name})

export const WASM = named('WASM', new Kernels(true))
export const SCRIPT = named('SCRIPT', new Kernels(false))

/** The kernels, with some loops of one of them replaced by what `change` makes of the real ones. */
export const altered = (name, change) => ({
  load(wanted, ...rest) {
    const real = WASM.load(wanted, ...rest)
    return wanted === name ? {...real, ...change(real)} : real
  },
})

export const workspaceOf = (tuning, kernels = WASM) => new Workspace(kernels, () => {}, {...DEFAULT_TUNING, ...tuning})

/** A string, bytes or a source as the engine sees a file. */
export function textOf(contents, workspace = workspaceOf(), charset = UTF8) {
  const source = contents.read ? contents : memorySource(Buffer.from(contents))
  return new Text('file', source, charset, reserveWindows(workspace))
}
