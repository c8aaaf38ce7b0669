import fc from 'fast-check'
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
