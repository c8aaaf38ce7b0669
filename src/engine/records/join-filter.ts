import {type Batch, type Store} from './entries.js'

const WORD_BYTES = 4

/** With rows of a hundred bytes, that is 12 bits or more for each key, and about one wrong "may have" in fifty. */
const FILE_BYTES_PER_WORD = 256

/** 16 MB. */
const MAX_WORDS = 2 ** 22

/** The keys of one file, as a Bloom filter: it may claim a key that it was never given, but denies none that it was. */
export class KeyFilter {
  private readonly address: number
  private readonly mask: number

  constructor(
    private readonly store: Store,
    private readonly keyCount: number,
    fileSize: number,
  ) {
    const words = Math.min(2 ** Math.ceil(Math.log2(fileSize / FILE_BYTES_PER_WORD + 1)), MAX_WORDS)
    this.address = store.reserveZeros(WORD_BYTES * words)
    this.mask = words - 1
  }

  /** The entries' hashes and links are overwritten. */
  add({at, end}: Batch): void {
    const {kernel} = this.store
    kernel.hashKeysLong(at, end, this.keyCount)
    kernel.addToFilter(at, end, this.address, this.mask)
  }

  /** Links the entries whose keys the file may have, and unlinks the others. */
  linkPossible({at, end}: Batch): void {
    const {kernel} = this.store
    kernel.hashKeysLong(at, end, this.keyCount)
    kernel.linkByFilter(at, end, this.address, this.mask)
  }
}
