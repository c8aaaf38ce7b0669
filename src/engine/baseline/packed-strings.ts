/** One native call for each string would double the time of reading, and many more would outlive a collection. */
const BLOCK_STRINGS = 256

interface Block {
  readonly bytes: Buffer
  /** Where each string starts, and at last where the bytes end. */
  readonly starts: Uint32Array
}

/** A growing list of strings, kept as bytes. A string of its own takes several times its length, or holds on to its line. */
export class PackedStrings {
  private readonly blocks: Block[] = []
  private unpacked: string[] = []

  /** `hex` is for strings of hexadecimal digits in lower case, and `latin1` for any of one byte to a character. */
  constructor(private readonly encoding: 'hex' | 'latin1') {}

  push(text: string): void {
    this.unpacked.push(text)
    if (this.unpacked.length === BLOCK_STRINGS) this.pack()
  }

  at(index: number): string {
    const place = index % BLOCK_STRINGS
    const blockIndex = (index - place) / BLOCK_STRINGS
    if (blockIndex === this.blocks.length) return this.unpacked[place]
    const {bytes, starts} = this.blocks[blockIndex]
    const start = starts[place]
    const end = starts[place + 1]
    return start === end ? '' : bytes.toString(this.encoding, start, end)
  }

  private pack(): void {
    const {encoding, unpacked} = this
    const charactersPerByte = encoding === 'hex' ? 2 : 1
    const starts = new Uint32Array(BLOCK_STRINGS + 1)
    for (let place = 0; place < BLOCK_STRINGS; place++) {
      starts[place + 1] = starts[place] + unpacked[place].length / charactersPerByte
    }
    this.blocks.push({bytes: Buffer.from(unpacked.join(''), encoding), starts})
    this.unpacked = []
  }
}
