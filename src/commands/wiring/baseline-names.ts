// Names and globs on their way into and out of a baseline, which holds bytes.
import {type Baseline} from '../../engine/baseline/baseline.js'
import {type ByteString, fromByteString, isAscii, type Rules, toByteString} from '../../engine/baseline/recorded.js'
import {type Spelling} from '../../engine/baseline/tree.js'
import {type NameForms} from '../../engine/tree/pair-entries.js'
import {bytesToName, hasRawBytes, nameToBytes} from '../../platform/fs/raw-names.js'
import {CP932, EUC_JP} from '../../platform/locale/catalog.js'
import {legacyReadings, readingsIn} from '../../platform/locale/legacy-names.js'
import {type Exclusions} from './exclusions.js'
import {type Services} from './services.js'

/** A UNIX name gives its own bytes, and a Windows name gives UTF-8 whatever the code page. */
export const toBytes = (name: string): ByteString => (isAscii(name) ? name : toByteString(nameToBytes(name)))

export const toName = (bytes: ByteString): string => (isAscii(bytes) ? bytes : bytesToName(fromByteString(bytes)))

export function hasGlobs({exclude, excludePath, include}: Exclusions | Rules): boolean {
  return exclude.length + excludePath.length + include.length > 0
}

export function toRules(exclusions: Exclusions, noDereference: boolean): Rules {
  const {exclude, excludePath, include, ignoresCase} = exclusions
  return {
    exclude: exclude.map(toBytes),
    excludePath: excludePath.map(toBytes),
    include: include.map(toBytes),
    ignoresCase: hasGlobs(exclusions) && ignoresCase,
    noDereference,
  }
}

export function toExclusions({exclude, excludePath, include, ignoresCase}: Rules): Exclusions {
  return {exclude: exclude.map(toName), excludePath: excludePath.map(toName), include: include.map(toName), ignoresCase}
}

const HALF_WIDTH_KANA = /[\uff61-\uff9f]/

/** Where one side is from Windows and the other from UNIX, characters must be paired with bytes. */
export class CrossSystemNames {
  /** For a name that was respelt for Windows, its other readings. */
  private readonly respelt = new Map<string, string[]>()

  constructor(private readonly services: Services) {}

  /** The characters that a name may stand for. */
  readonly readings: NameForms = (name) => {
    const {local} = this.services
    if (hasRawBytes(name)) return legacyReadings(name, local)

    // A short Japanese name can pass for two-byte UTF-8: `表` in EUC-JP is `ɽ`.
    const mayBeLocal = !isAscii(name) && !/[\u0800-\uffff]/.test(name) && [CP932, EUC_JP].includes(local.actual)
    return this.respelt.get(name) ?? [name, ...(mayBeLocal ? readingsIn(name, [local]) : [])]
  }

  /** How to spell a baseline that is compared with the other system's tree. `conf\a` and `conf/a` are one target. */
  spellingOf({isFromWindows}: Baseline, comparesWithDisk: boolean): Pick<Spelling, 'name' | 'target'> {
    if (isFromWindows) return {name: toName, target: (link) => toName(link).replaceAll('\\', '/')}
    if (!comparesWithDisk) return {name: toName, target: toName}
    const name = (bytes: ByteString): string => this.forWindows(toName(bytes))
    return {name, target: (link) => name(link).replaceAll('/', '\\')}
  }

  /** Windows can print only characters. EUC-JP also reads as cp932, but then as half-width kana. */
  private forWindows(name: string): string {
    const readings = hasRawBytes(name) ? [...new Set(this.readings(name))] : []
    const likeliest = readings.find((text) => !HALF_WIDTH_KANA.test(text)) ?? readings.at(0) ?? name
    if (readings.length > 1) this.respelt.set(likeliest, readings)
    return likeliest
  }
}
