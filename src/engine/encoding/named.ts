// A name given to `--decode` is taken at its word, unless the file is a real binary or plainly in another encoding.
import {type ByteSource} from '../model/ports.js'
import {Trouble} from '../model/trouble.js'
import {type Encoding} from '../text/charset.js'
import {readBytes} from '../text/sources.js'
import {JUDGED_BYTES} from '../text/text-rule.js'
import {encodingOfBom} from '../text/unicode.js'
import {type Detector} from './detector.js'
import {type Detection, encodingOf, settled} from './reading.js'
import {readHead} from './text-or-binary.js'

/** `meanings` are what the name may mean, the usual one first: `utf-16` has two. Nothing for a real binary. */
export function checkNamed(
  {path, source}: {path: string; source: ByteSource},
  meanings: readonly Encoding[],
  detector: Detector,
): Detection | undefined {
  const [usual] = meanings
  const accept = (encoding: Encoding): Detection => settled(encoding, 'name', readHead(source, encoding))
  const readsAsText = (): boolean => detector.isText(readHead(source, usual))

  const marked = encodingOfBom(source)
  if (marked && meanings.includes(marked)) return accept(marked)
  if (!marked && !usual.unitBytes && !hasNul(source) && readsAsText()) return accept(usual)

  const detection = detector.detect(source)
  if (!detection) return readsAsText() ? accept(usual) : undefined

  const seen = marked ?? encodingOf(detection)
  if (meanings.includes(seen)) return accept(seen)
  const isOtherWide = detection.sure && seen.unitBytes !== undefined
  if (marked || isOtherWide || losesItsLines(source, seen, meanings)) {
    throw new Trouble({kind: 'other encoding', seen: seen.name, named: usual.name, hasBom: seen === marked}, path)
  }
  return accept(usual)
}

/** Where controls are allowed, UTF-16 reads as text in a narrow encoding too. */
const hasNul = (source: ByteSource): boolean => readBytes(source, 0, JUDGED_BYTES).includes(0)

/** Almost any bytes fit UTF-16, but the lines of a narrow file then run together. */
function losesItsLines(source: ByteSource, seen: Encoding, meanings: readonly Encoding[]): boolean {
  const hasLines = (encoding: Encoding): boolean => readHead(source, encoding).includes('\n')
  return meanings[0].unitBytes !== undefined && hasLines(seen) && !meanings.some(hasLines)
}
