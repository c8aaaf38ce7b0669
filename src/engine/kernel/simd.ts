import {base64} from './binary.js'
import {type Kernel} from './kernel.js'

type Exports = Omit<Kernel, 'memory'> & {memory: {buffer: ArrayBuffer}}

/** The part of the global that is used here; TypeScript declares it only together with the DOM. */
declare const WebAssembly: {
  Instance: new (module: object) => {exports: Exports}
  Module: new (bytes: Uint8Array) => object
}

/**
 * The WebAssembly kernel, or nothing where it can't run: under `--jitless`, on a processor without SIMD, or where
 * the gigabytes of address space that WebAssembly reserves are refused (`ulimit -v`).
 */
export function loadSimdKernel(): Kernel | undefined {
  try {
    const {exports} = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(base64, 'base64')))
    return {...exports, memory: new Uint8Array(exports.memory.buffer)}
  } catch {
    return undefined
  }
}
