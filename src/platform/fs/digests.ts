import {type Digest, type DigestAlgorithm} from '../../engine/model/files.js'
import {type ByteSource} from '../../engine/model/ports.js'
import {chunksOf} from '../../engine/text/sources.js'
import {crypto} from '../libraries.js'

export function digestOf(source: ByteSource, algorithm: DigestAlgorithm): Digest {
  const hash = crypto().createHash(algorithm)
  for (const {bytes} of chunksOf(source)) hash.update(bytes)
  return {algorithm, hex: hash.digest('hex'), size: source.size}
}
