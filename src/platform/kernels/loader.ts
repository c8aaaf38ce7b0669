/* eslint-disable @typescript-eslint/no-require-imports -- each form of each kernel loads only if it is used */
import {type KernelLoader, type KernelMemory, type KernelName, type OnSteps} from '../../engine/model/ports.js'
import {Trouble} from '../../engine/model/trouble.js'
import {addressSpaceLeft} from '../address-space.js'
import {base64 as bytes} from './bytes-wasm.js'
import {base64 as search} from './search-wasm.js'

type Instance = {readonly memory: KernelMemory}

/** The part of the global that is used here; TypeScript declares it only together with the DOM. */
declare const WebAssembly: {
  Instance: new (module: object, imports: object) => {exports: Instance}
  Module: new (bytes: Uint8Array) => object
}

interface Wasm {
  readonly base64: string
}

interface Script {
  instantiate(imports: object): Instance
}

const FORMS: Record<KernelName, {wasm(): string; script(): Script}> = {
  bytes: {wasm: () => bytes, script: () => require('./bytes-script.js') as Script},
  search: {wasm: () => search, script: () => require('./search-script.js') as Script},
  records: {
    wasm: () => (require('./records-wasm.js') as Wasm).base64,
    script: () => require('./records-script.js') as Script,
  },
}

/** V8 reserves 10 GiB of addresses for each WebAssembly memory. This leaves as much again for all else. */
const WASM_ADDRESS_BYTES = 20 * 2 ** 30

/** WebAssembly's memory is little-endian everywhere, and JavaScript's views of it are not. */
const IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1

/** A kernel's memory never shrinks, so one that has grown past this is not worth keeping for another run. */
const KEPT_BYTES = 32 * 2 ** 20

/** Keeps each kernel that it has made, so one loader serves one run at a time. */
export class Kernels implements KernelLoader {
  private readonly instances = new Map<KernelName, Instance>()

  private onSteps: OnSteps | undefined
  private readonly imports = {
    host: {
      onSteps: (steps: number): void => this.onSteps?.(steps),
      log2: Math.log2,
      exhausted(): never {
        throw new Trouble({kind: 'memory'})
      },
    },
  }

  constructor(private readonly mayUseWasm = IS_LITTLE_ENDIAN) {}

  load<Loops>(name: KernelName, onSteps = this.onSteps): Instance & Loops {
    const {imports} = this
    const instance =
      this.instances.get(name) ?? this.fromWasm(name, imports) ?? FORMS[name].script().instantiate(imports)
    this.instances.set(name, instance)
    this.onSteps = onSteps
    return instance as Instance & Loops
  }

  /** Lets go of the kernels that a large run has grown. */
  trim(): void {
    for (const [name, {memory}] of this.instances) {
      if (memory.buffer.byteLength > KEPT_BYTES) this.instances.delete(name)
    }
  }

  /** Nothing under `--jitless`, on a processor without SIMD, or under a cap on address space. */
  private fromWasm(name: KernelName, imports: object): Instance | undefined {
    if (!this.mayUseWasm || addressSpaceLeft() < WASM_ADDRESS_BYTES) return undefined
    try {
      const compiled = new WebAssembly.Module(Buffer.from(FORMS[name].wasm(), 'base64'))
      return new WebAssembly.Instance(compiled, imports).exports
    } catch {
      return undefined
    }
  }
}
