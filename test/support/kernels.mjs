import {Kernels} from '../../dist/platform/kernels/loader.js'

export const WASM = new Kernels(true)
export const SCRIPT = new Kernels(false)

/** The kernels, with some loops of one of them replaced by what `change` makes of the real ones. */
export const altered = (name, change) => ({
  load(wanted, ...rest) {
    const real = WASM.load(wanted, ...rest)
    return wanted === name ? {...real, ...change(real)} : real
  },
})
